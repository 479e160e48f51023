# Hitachi cameras. The items are those of protocols/bsc/profiles/.

device_settings:
  bsc_model:
    name: Model
    description: A camera cannot say what it is, and the same item number means different things on different models. If yours is not listed, choose the last and add items of your own.
    options:
      hv_f130scl: HV-F130SCL
      hv_f202scl: HV-F202SCL
      kp_d20: KP-D20A/B
      kp_f145wcl: KP-F145WCL
      kp_f500: KP-F500PCL/SCL
      kp_hd20a: KP-HD20A
      other: Another model
  bsc_interval:
    name: Read interval
    description: How often each item is read, to notice a change made elsewhere or a power cut.

translations:
  config_subentries:
    device:
      step:
        item_add:
          data:
            area: Area
            number: Number
            size: Size
            minimum: Minimum
            maximum: Maximum
            item_access: Access
            low_first: Low byte first
            first_byte: First byte
          data_description:
            area: The area address for writing, in hex. It is usually `01`.
            number: The relative number, in hex, such as `0C`.
            size: How many of the three data bytes the value takes.
            minimum: In decimal. Below 0, the value is sent in two's complement.
            maximum: In decimal. Nothing outside the range is ever sent.
            item_access: A write is checked by reading it back, unless the item is write-only.
            low_first: For what the manual calls state data. Common data has the high byte first.
            first_byte: The data byte in which the value begins.
  selector:
    item_access:
      options:
        read_write: Read and write
        read_only: Read only
        write_only: Write only
  entity:
    button:
      bsc_save: {name: Save to EEPROM}
    binary_sensor:
      bsc_unsaved: {name: Unsaved changes, state: {"off": "No", "on": "Yes"}}
    select:
      bsc_trigger_mode:
        name: Trigger mode
        state:
          "off": "Off"
          "fixed_shutter": Fixed shutter
          "one_trigger": 1TRIG
          "vd_control": VD control
      bsc_trigger_polarity:
        name: Trigger polarity
        state:
          "positive": Positive
          "negative": Negative
      bsc_trigger_source:
        name: Trigger source
        state:
          "cc1": Camera Link CC1
          "connector": 12-pin connector
      bsc_shutter:
        name: Shutter
        state:
          "off": "Off"
          "variable": Variable
          "1_16": 1/16 s
          "1_30": 1/30 s
          "1_60": 1/60 s
          "1_100": 1/100 s
          "1_250": 1/250 s
          "1_1000": 1/1000 s
          "1_2000": 1/2000 s
          "1_10000": 1/10000 s
          "1_50000": 1/50000 s
      bsc_output_signal:
        name: Output signal
        state:
          "off": "Off"
          "flash": Flash
          "vd": VD
      bsc_link_configuration:
        name: Camera Link configuration
        state:
          "base": Base
          "medium": Medium
      bsc_bit_depth:
        name: Bit depth
        state:
          "8": 8 bits
          "10": 10 bits
          "12": 12 bits
      bsc_vertical_sync:
        name: Vertical sync output
        state:
          "vd": VD
          "fval": FVAL
      bsc_horizontal_sync:
        name: Horizontal sync output
        state:
          "hd": HD
          "lval": LVAL
      bsc_aspect:
        name: Composite output aspect
        state:
          "4_3": "4:3"
          "16_9": "16:9"
      bsc_masking_mode:
        name: Color masking
        state:
          "preset": Preset
          "variable": Variable
    number:
      bsc_variable_shutter: {name: Variable shutter}
      bsc_auto_shutter_minimum: {name: Automatic shutter minimum}
      bsc_auto_shutter_maximum: {name: Automatic shutter maximum}
      bsc_gain: {name: Gain}
      bsc_auto_gain_minimum: {name: Automatic gain minimum}
      bsc_auto_gain_maximum: {name: Automatic gain maximum}
      bsc_auto_level_target: {name: Automatic level target}
      bsc_black_level: {name: Black level}
      bsc_zoom_width: {name: Digital zoom width}
      bsc_partial_scan_start: {name: Partial scan start}
      bsc_red_hue: {name: Red hue}
      bsc_yellow_hue: {name: Yellow hue}
      bsc_green_hue: {name: Green hue}
      bsc_cyan_hue: {name: Cyan hue}
      bsc_blue_hue: {name: Blue hue}
      bsc_magenta_hue: {name: Magenta hue}
      bsc_green_saturation: {name: Green saturation}
      bsc_cyan_saturation: {name: Cyan saturation}
      bsc_blue_saturation: {name: Blue saturation}
      bsc_magenta_saturation: {name: Magenta saturation}
    switch:
      bsc_auto_shutter: {name: Automatic shutter}
      bsc_auto_gain: {name: Automatic gain}
      bsc_digital_zoom: {name: Digital zoom}
      bsc_binning: {name: Vertical binning}
      bsc_partial_scan: {name: Partial scan}
    sensor:
      bsc_gamma_mode: {name: Gamma mode}
      bsc_trigger_mode: {name: Trigger mode}
      bsc_trigger_source: {name: Trigger source}
      bsc_trigger_polarity: {name: Trigger polarity}
      bsc_shutter: {name: Shutter}
      bsc_variable_shutter: {name: Variable shutter}
      bsc_gain: {name: Gain}
      bsc_black_level: {name: Black level}
      bsc_auto_level_mode: {name: Automatic level mode}
      bsc_auto_level_target: {name: Automatic level target}
      bsc_gamma_level: {name: Gamma level}
      bsc_knee_mode: {name: Knee mode}
      bsc_knee_point: {name: Knee point}
      bsc_knee_slope: {name: Knee slope}
      bsc_sharpness_mode: {name: Sharpness mode}
      bsc_sharpness_level: {name: Sharpness level}
      bsc_white_balance_mode: {name: White balance mode}
      bsc_red_gain: {name: Red gain}
      bsc_blue_gain: {name: Blue gain}
      bsc_masking_mode: {name: Color masking}
      bsc_red_saturation: {name: Red saturation}
      bsc_red_hue: {name: Red hue}
      bsc_cyan_saturation: {name: Cyan saturation}
      bsc_cyan_hue: {name: Cyan hue}
      bsc_green_saturation: {name: Green saturation}
      bsc_green_hue: {name: Green hue}
      bsc_magenta_saturation: {name: Magenta saturation}
      bsc_magenta_hue: {name: Magenta hue}
      bsc_blue_saturation: {name: Blue saturation}
      bsc_blue_hue: {name: Blue hue}
      bsc_yellow_saturation: {name: Yellow saturation}
      bsc_yellow_hue: {name: Yellow hue}
      bsc_paint_black_mode: {name: Paint black mode}
      bsc_paint_black_red: {name: Paint black red}
      bsc_paint_black_green: {name: Paint black green}
      bsc_paint_black_blue: {name: Paint black blue}
      bsc_white_shading: {name: White shading}
      bsc_noise_reduction: {name: Noise reduction}
      bsc_bit_depth: {name: Bit depth}
      bsc_vertical_sync: {name: Vertical sync output}
      bsc_horizontal_sync: {name: Horizontal sync output}
      bsc_lookup_table_mode: {name: Look-up table mode}
      bsc_output_signal: {name: Output signal}
      bsc_binning: {name: Vertical binning}
      bsc_partial_scan: {name: Partial scan}
      bsc_partial_scan_start: {name: Partial scan start}
      bsc_partial_scan_width: {name: Partial scan width}
      bsc_test_pattern: {name: Test pattern}

icons:
  entity:
    button:
      bsc_save: {default: "mdi:content-save"}
    binary_sensor:
      bsc_unsaved: {default: "mdi:content-save-check", state: {"on": "mdi:content-save-alert"}}
    select:
      bsc_trigger_mode: {default: "mdi:flash"}
      bsc_trigger_polarity: {default: "mdi:flash"}
      bsc_trigger_source: {default: "mdi:flash"}
      bsc_shutter: {default: "mdi:camera-iris"}
      bsc_output_signal: {default: "mdi:export"}
      bsc_link_configuration: {default: "mdi:video-input-component"}
      bsc_bit_depth: {default: "mdi:tune"}
      bsc_vertical_sync: {default: "mdi:sync"}
      bsc_horizontal_sync: {default: "mdi:sync"}
      bsc_aspect: {default: "mdi:aspect-ratio"}
      bsc_masking_mode: {default: "mdi:palette"}
    number:
      bsc_variable_shutter: {default: "mdi:camera-iris"}
      bsc_auto_shutter_minimum: {default: "mdi:camera-iris"}
      bsc_auto_shutter_maximum: {default: "mdi:camera-iris"}
      bsc_gain: {default: "mdi:brightness-6"}
      bsc_auto_gain_minimum: {default: "mdi:brightness-6"}
      bsc_auto_gain_maximum: {default: "mdi:brightness-6"}
      bsc_auto_level_target: {default: "mdi:brightness-6"}
      bsc_black_level: {default: "mdi:brightness-6"}
      bsc_zoom_width: {default: "mdi:magnify-plus"}
      bsc_partial_scan_start: {default: "mdi:crop"}
      bsc_red_hue: {default: "mdi:palette"}
      bsc_yellow_hue: {default: "mdi:palette"}
      bsc_green_hue: {default: "mdi:palette"}
      bsc_cyan_hue: {default: "mdi:palette"}
      bsc_blue_hue: {default: "mdi:palette"}
      bsc_magenta_hue: {default: "mdi:palette"}
      bsc_green_saturation: {default: "mdi:palette"}
      bsc_cyan_saturation: {default: "mdi:palette"}
      bsc_blue_saturation: {default: "mdi:palette"}
      bsc_magenta_saturation: {default: "mdi:palette"}
    switch:
      bsc_auto_shutter: {default: "mdi:camera-iris"}
      bsc_auto_gain: {default: "mdi:brightness-6"}
      bsc_digital_zoom: {default: "mdi:magnify-plus"}
      bsc_binning: {default: "mdi:tune"}
      bsc_partial_scan: {default: "mdi:crop"}
    sensor:
      bsc_gamma_mode: {default: "mdi:gamma"}
      bsc_trigger_mode: {default: "mdi:flash"}
      bsc_trigger_source: {default: "mdi:flash"}
      bsc_trigger_polarity: {default: "mdi:flash"}
      bsc_shutter: {default: "mdi:camera-iris"}
      bsc_variable_shutter: {default: "mdi:camera-iris"}
      bsc_gain: {default: "mdi:brightness-6"}
      bsc_black_level: {default: "mdi:brightness-6"}
      bsc_auto_level_mode: {default: "mdi:brightness-6"}
      bsc_auto_level_target: {default: "mdi:brightness-6"}
      bsc_gamma_level: {default: "mdi:brightness-6"}
      bsc_knee_mode: {default: "mdi:tune"}
      bsc_knee_point: {default: "mdi:tune"}
      bsc_knee_slope: {default: "mdi:tune"}
      bsc_sharpness_mode: {default: "mdi:tune"}
      bsc_sharpness_level: {default: "mdi:brightness-6"}
      bsc_white_balance_mode: {default: "mdi:white-balance-sunny"}
      bsc_red_gain: {default: "mdi:brightness-6"}
      bsc_blue_gain: {default: "mdi:brightness-6"}
      bsc_masking_mode: {default: "mdi:palette"}
      bsc_red_saturation: {default: "mdi:palette"}
      bsc_red_hue: {default: "mdi:palette"}
      bsc_cyan_saturation: {default: "mdi:palette"}
      bsc_cyan_hue: {default: "mdi:palette"}
      bsc_green_saturation: {default: "mdi:palette"}
      bsc_green_hue: {default: "mdi:palette"}
      bsc_magenta_saturation: {default: "mdi:palette"}
      bsc_magenta_hue: {default: "mdi:palette"}
      bsc_blue_saturation: {default: "mdi:palette"}
      bsc_blue_hue: {default: "mdi:palette"}
      bsc_yellow_saturation: {default: "mdi:palette"}
      bsc_yellow_hue: {default: "mdi:palette"}
      bsc_paint_black_mode: {default: "mdi:palette"}
      bsc_paint_black_red: {default: "mdi:palette"}
      bsc_paint_black_green: {default: "mdi:palette"}
      bsc_paint_black_blue: {default: "mdi:palette"}
      bsc_white_shading: {default: "mdi:white-balance-sunny"}
      bsc_noise_reduction: {default: "mdi:tune"}
      bsc_bit_depth: {default: "mdi:tune"}
      bsc_vertical_sync: {default: "mdi:sync"}
      bsc_horizontal_sync: {default: "mdi:sync"}
      bsc_lookup_table_mode: {default: "mdi:tune"}
      bsc_output_signal: {default: "mdi:export"}
      bsc_binning: {default: "mdi:tune"}
      bsc_partial_scan: {default: "mdi:crop"}
      bsc_partial_scan_start: {default: "mdi:crop"}
      bsc_partial_scan_width: {default: "mdi:crop"}
      bsc_test_pattern: {default: "mdi:tune"}
