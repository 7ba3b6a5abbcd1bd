<?xml version="1.0" encoding="UTF-8"?>
<Networks>
  <Controller Name="roof" Type="Ethernet" IP="192.0.2.10" Protocol="E131" ActiveState="Active">
    <network ComPort="192.0.2.10" BaudRate="1" NetworkType="E131" MaxChannels="510"/>
    <network ComPort="192.0.2.10" BaudRate="2" NetworkType="E131" MaxChannels="510"/>
  </Controller>
  <Controller Name="lawn" Type="Ethernet" IP="192.0.2.11" Protocol="DDP" ActiveState="Active">
    <network ComPort="192.0.2.11" BaudRate="1" NetworkType="DDP" KeepChannelNumbers="1" MaxChannels="300"/>
  </Controller>
</Networks>
