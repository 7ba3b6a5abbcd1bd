using PixelBridge.Dmx.Rdm;
using PixelBridge.TestSupport;

namespace PixelBridge.Fuzz;

/// <summary>An input is a run of packets, each after a byte with its length.</summary>
internal static class RemoteTargets
{
    public static void Answer(byte[] input)
    {
        var responder = new RdmResponder(new FakeRdmNode());
        while (input is [var length, .. var rest])
        {
            RemoteChecks.Try([.. rest.Take(length)], responder);
            input = [.. rest.Skip(length)];
        }
    }

    public static byte[] Seed() =>
        [.. RemoteChecks.Samples().SelectMany(packet => packet.Prepend((byte)packet.Length))];
}
