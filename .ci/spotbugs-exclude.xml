<?xml version="1.0" encoding="UTF-8"?>
<FindBugsFilter>
  <!-- Internal records hand on lists and buffers without copying them. The exported org.sptn.api is checked. -->
  <Match>
    <Package name="~org\.sptn\.(emulator\..*|impl\.inspect|impl\.intent|codec\.wire)"/>
    <Bug pattern="EI_EXPOSE_REP,EI_EXPOSE_REP2"/>
  </Match>
</FindBugsFilter>
