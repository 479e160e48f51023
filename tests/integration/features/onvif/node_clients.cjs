// Steers a head with a client from npm: node node_clients.cjs CLIENT PORT USER PASSWORD
const { promisify } = require("node:util");

const [client, port, user, pass] = process.argv.slice(2);

async function nodeOnvif() {
  const { OnvifDevice } = require("node-onvif");
  const xaddr = `http://127.0.0.1:${port}/onvif/device_service`;
  const device = new OnvifDevice({ xaddr, user, pass });
  await device.init();
  await device.ptzMove({ speed: { x: 0.5, y: 0, z: 0 }, timeout: 30 });
  await device.ptzStop();
  const { name, video } = device.getCurrentProfile();
  const still = await device.fetchSnapshot();
  return { name, frameRate: video.encoder.framerate, still: still.headers["content-type"] };
}

async function onvif(useWSSecurity) {
  const { Cam } = require("onvif");
  const login = { username: user, password: pass, useWSSecurity };
  const cam = new Cam({ hostname: "127.0.0.1", port, autoconnect: false, ...login });
  const ask = (name, ...given) => promisify(cam[name]).call(cam, ...given);
  await ask("connect");
  await ask("continuousMove", { x: 0.5, y: 0, zoom: 0, timeout: 30000 });
  await ask("stop", {});
  await ask("setHomePosition", {});
  await ask("removePreset", { presetToken: "1" });
  return {
    name: cam.defaultProfile.name,
    host: (await ask("getHostname")).name,
    mac: (await ask("getNetworkInterfaces"))[0].info.hwAddress,
  };
}

const clients = {
  "node-onvif": nodeOnvif,
  "onvif with a token": () => onvif(true),
  "onvif with a digest": () => onvif(false),
};
clients[client]().then((found) => console.log(JSON.stringify(found)));
