# Points that a user defines. A protocol's own file has the words of its fields.

translations:
  config_subentries:
    device:
      step:
        reconfigure:
          menu_options:
            item_add: Add an item of your own
            item_remove: Remove items of your own
        item_add:
          title: Add an item
          description: Copy it from the manual of the device. It becomes an entity, and nothing is written until you set that.
          data:
            name: Name
          data_description:
            name: The name of the entity.
        item_remove:
          title: Remove items
          description: Their entities are removed too. The device itself is not changed.
          data:
            items: Items
          data_description:
            items: Tick those to remove.
