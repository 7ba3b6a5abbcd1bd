<?xml version="1.0" encoding="UTF-8"?>
<xrgb>
  <models>
    <model name="Star" DisplayAs="Star" StringType="RGB Nodes" parm1="1" parm2="20" parm3="5" StartChannel="&gt;Gutter:1">
      <ControllerConnection Protocol="ws2811" Port="1" colorOrder="RGB" nullNodes="2"/>
    </model>
    <model name="Gutter" DisplayAs="Poly Line" StringType="RGB Nodes" NodesPerString="200" StartChannel="!roof:1">
      <ControllerConnection Protocol="ws2811" Port="1" colorOrder="GRB" Reverse="1"/>
    </model>
    <model name="Tree" DisplayAs="Tree 360" StringType="RGB Nodes" parm1="2" parm2="50" parm3="5" StartChannel="!lawn:1">
      <ControllerConnection Protocol="ws2811" Port="1" Brightness="50" gamma="2.2"/>
    </model>
    <model name="Fog" DisplayAs="DmxGeneral" StringType="Single Color White" parm1="2" StartChannel="#2:500"/>
  </models>
  <views><view name="All" models="Gutter,Star,Tree"/></views>
</xrgb>
