using PixelBridge.Dmx.Rdm;
using PixelBridge.TestSupport;

namespace PixelBridge.Soak;

/// <summary>GETs and requests for the table of devices, far faster than a node answers them.</summary>
internal sealed class RdmFlood
{
    public const int PerSecond = PerFrame * Desk.Fps;

    private const int PerFrame = 125;

    private readonly ArtNetDesk _desk;
    private readonly byte[][] _packets;
    private long _sent;
    private TimeSpan _lasted;

    private RdmFlood(ArtNetDesk desk, IEnumerable<Fixture> fixtures)
    {
        _desk = desk;
        _packets = [.. fixtures.SelectMany(PacketsFor)];
    }

    /// <summary>Discovers the fixtures of these outputs first.</summary>
    public static RdmFlood Aim(ArtNetDesk desk, Wiring[] outputs) =>
        new(desk, outputs.SelectMany(output => desk.Discover(output.First).GetAwaiter().GetResult()));

    public Task Run(TimeSpan length, CancellationToken stopping)
    {
        void SendSome()
        {
            if (stopping.IsCancellationRequested) return;
            for (int count = 0; count < PerFrame; count++) _desk.Send(_packets[_sent++ % _packets.Length]);
            _lasted += TimeSpan.FromSeconds(1.0 / Desk.Fps);
        }
        return Task.Factory.StartNew(() => Desk.Pace(length, SendSome), TaskCreationOptions.LongRunning);
    }

    /// <summary>A flood that the node ignored would say nothing about the cost of answering.</summary>
    public void Judge() => Verdicts.Judge(
        _sent > 0 && _desk.FloodAnswers >= 100 * _lasted.TotalSeconds,
        $"RDM flood: {_sent} requests in {_lasted.TotalSeconds:0} s, {_desk.FloodAnswers} GETs answered");

    private static IEnumerable<byte[]> PacketsFor(Fixture fixture)
    {
        foreach (Pid pid in (Pid[])[Pid.DeviceInfo, Pid.DeviceLabel, Pid.SupportedParameters, Pid.SensorValue])
        {
            byte[] data = pid == Pid.SensorValue ? [0] : [];
            var get = RdmPackets.Message(fixture.Uid, RdmPackets.Get, (int)pid, data, controller: ArtNetDesk.Flooder);
            yield return RdmPackets.Carrying(fixture.Universe, get);
        }
        yield return RdmPackets.TodRequest(fixture.Universe >> 8, (byte)fixture.Universe);
    }
}
