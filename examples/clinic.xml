<services xmlns="urn:sptn:service">
  <eline>
    <name>clinic</name>
    <a><node>pe2</node><port>3</port><vlan>30</vlan></a>
    <z><node>pe3</node><port>3</port></z>
    <bandwidth><cir-kbps>20000</cir-kbps></bandwidth>
  </eline>
</services>
