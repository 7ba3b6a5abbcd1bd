using System.Text;
using BenchmarkDotNet.Attributes;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Dmx.Sacn;
using PixelBridge.Engine;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Benchmarks;

/// <summary>
/// One frame of one RGBW strip, from its sACN packets to the encoded SPI transfer: all but the system calls.
/// </summary>
public class Pipeline
{
    private const string Colour =
        "channels: rgb, white_kelvin: 4000, gamma: 2.2, brightness: 90%, balance: {g: 80%}, " +
        "master: 1/512, max_amps: 999, dither: on";

    private readonly Feed _plain = new(800, "");
    private readonly Feed _tenTimes = new(8000, "");
    private readonly Feed _twoSources = new(800, "", sources: 2);
    private readonly Feed _colour = new(800, Colour);
    private readonly Feed _everything = new(800, $"{Colour}, depth: 16, smooth: on");

    [Benchmark(Baseline = true)]
    public int Plain() => _plain.Frame();

    [Benchmark]
    public int TenTimesThePixels() => _tenTimes.Frame();

    [Benchmark]
    public int TwoSourcesMerging() => _twoSources.Frame();

    /// <summary>Gamma, tinted white, balance, brightness, master, current budget and dither.</summary>
    [Benchmark]
    public int FullColour() => _colour.Frame();

    [Benchmark]
    public int FullColourAt16BitsAndSmoothed() => _everything.Frame();

    private sealed class Feed
    {
        private const int SequenceOffset = 111;
        private const int FirstSlotOffset = 126;

        private readonly ShowEngine _engine = new();
        private readonly SpiEncoder _encoder;
        private readonly byte[][] _packets;
        private TimeSpan _now;

        public Feed(int pixels, string keys, int sources = 1)
        {
            string patch = $"outputs: [{{gpio: 10, chip: sk6812-rgbw, address: 1/1, pixels: {pixels}, {keys}}}]";
            var file = new PatchFile("patch.yaml", Encoding.UTF8.GetBytes(patch));
            Plan plan = PatchLoader.Load(file, new Target(Board.Pi5), PatchFile.Read).Plan!;
            _engine.Install(new RunningPlan(plan, plan.Nodes[0], null, _engine.Receiver.Ddp, [new()]), _now);
            _encoder = new SpiEncoder((SpiWaveform)plan.Nodes[0].Lanes[0].Device.Waveform);

            var random = new Random(1);
            byte[] Levels() => [.. Enumerable.Range(0, Universe.Slots).Select(_ => (byte)random.Next(1, 256))];
            List<byte[]> packets = [];
            for (int source = 0; source < sources; source++)
            {
                var desk = new SacnWriter(Guid.NewGuid(), "Desk", 100, 0);
                foreach (int universe in plan.Nodes[0].Universes) packets.Add([.. desk.Levels(universe, Levels())]);
            }
            _packets = [.. packets];

            // Both sources are heard while sampling, so that neither is a newcomer.
            Receive();
            _now += Universe.SamplingPeriod;
            _engine.Advance(_now);
        }

        public int Frame()
        {
            _now += TimeSpan.FromMilliseconds(25);
            Receive();
            _engine.Advance(_now);
            DeviceOutputs? device = _engine.RenderNext(_now);
            if (device is null) throw new InvalidOperationException("The packets made no frame.");
            int length = _encoder.Encode(device.Wires[0]).Length;
            device.Finish(_now, null);
            return length;
        }

        private void Receive()
        {
            foreach (byte[] packet in _packets)
            {
                packet[SequenceOffset]++;
                packet[FirstSlotOffset]++;
                _engine.Receive(Protocol.Sacn, packet, default, _now);
            }
        }
    }
}
