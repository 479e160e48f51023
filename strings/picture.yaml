services:
  link_picture:
    target:
      entity: {integration: multidrop, domain: camera}
    fields:
      camera: {selector: {entity: {domain: camera}}}
      stream_url: {example: "rtsp://encoder.local/channel1", selector: {text: }}
      still_url: {example: "http://encoder.local/still.jpg", selector: {text: }}
      username: {selector: {text: }}
      password: {selector: {text: {type: password}}}
      verify_ssl: {default: true, selector: {boolean: }}

icons:
  services:
    link_picture: {service: "mdi:link-variant"}

translations:
  services:
    link_picture:
      name: Link picture
      description: Chooses the picture that a camera shows. With no source, it removes the link. For admins only.
      fields:
        camera: {name: &camera Camera entity, description: &camera_help A camera that Home Assistant already has.}
        stream_url: {name: &stream Stream address, description: &stream_help "An RTSP, RTMP or HTTP address of H.264 or H.265 video."}
        still_url: {name: &still Still address, description: &still_help "An HTTP address of a picture or of MJPEG. Without one, stills come from the stream."}
        username: {name: &username Username, description: &username_help "For both addresses, if they need one."}
        password: {name: &password Password, description: &password_help "It stays out of logs, history, traces and diagnostics."}
        verify_ssl: {name: &verify Verify the certificate, description: &verify_help Turn it off for an encoder with a certificate of its own making.}
  config_subentries:
    device:
      step:
        reconfigure:
          menu_options:
            picture: Picture
        picture:
          title: Picture
          description: "The bus carries no video. Choose a camera entity or give addresses, and {name} shows that picture. Leave all three empty to remove the link."
          data:
            camera: *camera
            stream_url: *stream
            still_url: *still
            username: *username
            password: *password
            verify_ssl: *verify
          data_description:
            camera: *camera_help
            stream_url: *stream_help
            still_url: *still_help
            username: *username_help
            password: *password_help
            verify_ssl: *verify_help
