<switch-connection-config xmlns="urn:opendaylight:params:xml:ns:yang:openflow:switch:connection:config">
  <instance-name>openflow-switch-connection-provider-default-impl</instance-name>
  <address>127.0.0.1</address>
  <port>6653</port>
  <transport-protocol>TCP</transport-protocol>
  <group-add-mod-enabled>false</group-add-mod-enabled>
  <channel-outbound-queue-size>1024</channel-outbound-queue-size>
</switch-connection-config>
