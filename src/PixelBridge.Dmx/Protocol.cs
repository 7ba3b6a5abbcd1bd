using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Ddp;
using PixelBridge.Dmx.Sacn;

namespace PixelBridge.Dmx;

public enum Protocol { Sacn, ArtNet, Ddp }

public static class Protocols
{
    public static int Port(this Protocol protocol) => protocol switch
    {
        Protocol.Sacn => SacnPacket.Port,
        Protocol.ArtNet => ArtNetPacket.Port,
        _ => DdpPacket.Port,
    };

    /// <summary>As people write it.</summary>
    public static string Title(this Protocol protocol) => protocol switch
    {
        Protocol.Sacn => "sACN",
        Protocol.ArtNet => "Art-Net",
        _ => "DDP",
    };
}
