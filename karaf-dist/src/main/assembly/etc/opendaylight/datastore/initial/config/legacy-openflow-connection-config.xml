<!-- In place of openflowplugin's listener on port 6633. It skips a file without an element, with a warning. -->
