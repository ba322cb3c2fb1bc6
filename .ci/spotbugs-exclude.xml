<?xml version="1.0" encoding="UTF-8"?>
<FindBugsFilter>
  <!-- Internal records hand on lists and buffers without copying them. The exported org.sptn.api is checked. -->
  <Match>
    <Package name="~org\.sptn\.(emulator\..*|impl\..*|ui\..*|codec\.wire|ofconfig\..*)"/>
    <Bug pattern="EI_EXPOSE_REP,EI_EXPOSE_REP2"/>
  </Match>
  <!-- A plan is immutable, though its fields are not final: they are set on a copy that nobody has seen yet. -->
  <Match>
    <Class name="org.sptn.impl.plan.Admission"/>
    <Bug pattern="MS_EXPOSE_REP"/>
  </Match>
</FindBugsFilter>
