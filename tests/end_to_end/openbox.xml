<?xml version="1.0"?>
<!-- Debian's own configuration binds letters, and Openbox crashes on a keyboard layout that lacks them. -->
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <keyboard>
    <chainQuitKey>C-F1</chainQuitKey>
    <keybind key="A-F4"><action name="Close"/></keybind>
  </keyboard>
</openbox_config>
