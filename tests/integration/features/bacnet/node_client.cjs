// Subscribes to a fan, starts it, and prints each notice of its value.
const { default: Client } = require("@bacnet-js/client");

const [address, port] = process.argv.slice(2);
const client = new Client({ port: Number(port), interface: "127.0.0.1", apduTimeout: 60000 });
const fan = { type: 4, instance: 1 };

client.on("listening", () => client.whoIs({ address }, { lowLimit: 2001001, highLimit: 2001001 }));
client.on("iAm", async ({ header }) => {
  const controller = { address, net: header.sender.net, adr: header.sender.adr };
  client.on("covNotifyUnconfirmed", async ({ payload }) => {
    const value = payload.values[0].value[0].value;
    console.log(JSON.stringify([payload.initiatingDeviceId.instance, value]));
    if (value) process.exit(0);
    await client.writeProperty(controller, fan, 85, [{ type: 9, value: 1 }], { priority: 8 });
  });
  await client.subscribeCov(controller, fan, 1, false, false, 60);
});
