<?xml version="1.0" encoding="UTF-8"?>
<!-- Adds to OpenDaylight's Karaf what cannot be done by laying a file of src/main/assembly over it. -->
<project name="assembly" default="all">
  <target name="all" depends="restore-path,commands,newer-jdks,components,limits,listeners,shiro,log"/>

  <!-- populate-local-repo puts the folder into a URI unescaped, and fails on a space. It is given a URI for its run. -->
  <property name="features" value="${assembly}/etc/org.apache.karaf.features.cfg"/>
  <makeurl file="${assembly}/etc" property="etc.url"/>
  <target name="escape-path">
    <replace file="${features}" token="file:$${karaf.etc}/" value="${etc.url}" failOnNoReplacements="true"/>
  </target>
  <target name="restore-path">
    <replace file="${features}" token="${etc.url}" value="file:$${karaf.etc}/" failOnNoReplacements="true"/>
  </target>

  <target name="commands">
    <copy todir="${assembly}/lib/sptn">
      <fileset dir="${root}/sptn-cli/target/lib"/>
      <fileset file="${root}/sptn-cli/target/sptn-cli-${version}.jar"/>
    </copy>
    <copy todir="${assembly}" overwrite="true">
      <fileset dir="${root}" includes="README.md docs/** examples/**"/>
    </copy>
    <delete file="${assembly}/CONTRIBUTING.md"/>
    <!-- "sptn start" empties Karaf's bundle cache when this changes. -->
    <tstamp>
      <format property="built" pattern="yyyy-MM-dd'T'HH:mm:ss.SSS"/>
    </tstamp>
    <echo file="${assembly}/etc/sptn-build" message="${version} ${built}"/>
  </target>

  <!-- The rest of what JDK 24 and newer need is in bin/setenv. docs/platform.md explains it all. -->
  <target name="newer-jdks">
    <copy file="${root}/sptn-compat/target/sptn-compat-${version}.jar"
          todir="${assembly}/system/org/sptn/sptn-compat/${version}"/>
    <echo file="${assembly}/etc/startup.properties" append="true">
mvn\:org.sptn/sptn-compat/${version} = 2
</echo>
    <echo file="${assembly}/etc/system.properties" append="true">
# Aries Proxy refuses a class file version that it does not know.
karaf.override.java.class.version = 65.0
</echo>
  </target>

  <target name="components">
    <echo file="${assembly}/etc/system.properties" append="true">
# A component that waits longer than this for another to start is never tried again. The stock 5 s is too short.
ds.lock.timeout.milliseconds = 120000
</echo>
  </target>

  <target name="limits">
    <echo file="${assembly}/etc/system.properties" append="true">
# The default from JDK 24 on. Before that there is no limit.
jdk.xml.maxElementDepth = 100
# A NETCONF client may send a request as one chunk. The limit is on the whole request, and is in sptn-compat.
org.opendaylight.netconf.default.maximum.chunk.size = 1000000000
</echo>
  </target>

  <!-- Shiro answers an empty 400 to a path with a backslash or a letter beyond ASCII, and names are part of paths.
       The guard takes the place of its own login filter. -->
  <target name="shiro">
    <property name="shiro" value="${assembly}/etc/opendaylight/datastore/initial/config/aaa-app-config.xml"/>
    <copy tofile="${shiro}" overwrite="true">
      <fileset dir="${assembly}/system/org/opendaylight/aaa/aaa-shiro" includes="*/*-aaa-app-config.xml"/>
    </copy>
    <replace file="${shiro}" token="&lt;/shiro-configuration>" failOnNoReplacements="true">
      <replacevalue><![CDATA[
    <main><pair-key>invalidRequest.blockNonAscii</pair-key><pair-value>false</pair-value></main>
    <main><pair-key>invalidRequest.blockBackslash</pair-key><pair-value>false</pair-value></main>
    <main><pair-key>guard</pair-key><pair-value>org.sptn.guard.Guard</pair-value></main>
</shiro-configuration>]]></replacevalue>
    </replace>
    <replace file="${shiro}" token=">authcBasic" value=">guard" failOnNoReplacements="true"/>
  </target>

  <target name="log">
    <echo file="${assembly}/etc/org.ops4j.pax.logging.cfg" append="true">
# At INFO this writes a line for every barrier.
log4j2.logger.barrier.name = org.opendaylight.openflowplugin.impl.services.SimpleRequestCallback
log4j2.logger.barrier.level = WARN
# And this two for every look at the role of this member.
log4j2.logger.role.name = org.opendaylight.controller.cluster.datastore.admin.ClusterAdminRpcService
log4j2.logger.role.level = WARN
</echo>
  </target>

  <target name="listeners">
    <echo file="${assembly}/etc/system.properties" append="true">
# Where the controller listens. "sptn start" sets these from settings.properties.
sptn.address = 127.0.0.1
sptn.restconf-port = 8181
sptn.restconf-netty-port = 8182
sptn.netconf-port = 2830
sptn.console-port = 8101
</echo>
    <replace file="${assembly}/etc/org.apache.karaf.shell.cfg" failOnNoReplacements="true">
      <replacefilter token="sshPort = 8101" value="sshPort = ${sptn.console-port}"/>
      <replacefilter token="sshHost = 0.0.0.0" value="sshHost = ${sptn.address}"/>
    </replace>
    <replace file="${assembly}/etc/jetty.xml" failOnNoReplacements="true">
      <replacefilter token='Property name="jetty.host"' value='SystemProperty name="sptn.address"'/>
      <replacefilter token='Property name="jetty.port"' value='SystemProperty name="sptn.restconf-port"'/>
    </replace>
    <echo file="${assembly}/etc/org.ops4j.pax.web.cfg" append="true">
org.ops4j.pax.web.listening.addresses = ${sptn.address}
</echo>
    <replace file="${assembly}/etc/org.ops4j.pax.web.cfg" token="= 8181" value="= ${sptn.restconf-port}"/>
  </target>
</project>
