<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="sptn-${project.version}">
  <repository>mvn:org.opendaylight.openflowplugin/odl-openflowplugin-southbound/${openflowplugin.version}/xml/features</repository>
  <repository>mvn:org.opendaylight.netconf/odl-restconf-nb/${netconf.version}/xml/features</repository>
  <repository>mvn:org.opendaylight.netconf/odl-netconf-mdsal/${netconf.version}/xml/features</repository>
  <repository>mvn:org.opendaylight.netconf/odl-restconf-openapi/${netconf.version}/xml/features</repository>

  <feature name="odl-sptn-codec" version="${project.version}" description="ONF TS-029 extensions for openflowplugin">
    <feature>odl-openflowplugin-southbound</feature>
    <bundle>mvn:org.sptn/sptn-api/${project.version}</bundle>
    <bundle>mvn:org.sptn/sptn-model-openflow/${project.version}</bundle>
    <bundle>mvn:org.sptn/sptn-extension-codec/${project.version}</bundle>
  </feature>

  <feature name="odl-sptn" version="${project.version}" description="The SPTN controller, with RESTCONF and NETCONF">
    <feature>odl-sptn-codec</feature>
    <feature>odl-restconf-nb</feature>
    <feature>odl-restconf-openapi</feature>
    <feature>odl-netconf-mdsal</feature>
    <bundle>mvn:org.sptn/sptn-guard/${project.version}</bundle>
    <bundle>mvn:org.sptn/sptn-model-northbound/${project.version}</bundle>
    <bundle>mvn:org.sptn/sptn-of-config/${project.version}</bundle>
    <bundle>mvn:org.sptn/sptn-impl/${project.version}</bundle>
    <bundle>mvn:org.sptn/sptn-ui/${project.version}</bundle>
  </feature>
</features>
