using System.Text;
using BenchmarkDotNet.Attributes;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Dmx.Sacn;
using PixelBridge.Engine;
using PixelBridge.Engine.Fseq;
using PixelBridge.Engine.Shows;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Benchmarks;

/// <summary>
/// One frame of 24 strips of 800 pixels, up to the encoded PIO transfer, with the work of the thread that decodes or
/// records: all but the system calls. At 40 frames a second, 250 µs is 1% of a core.
/// </summary>
[MemoryDiagnoser]
public class Shows : IDisposable
{
    private const int Looks = 80;
    private const int SequenceOffset = 111;

    private readonly Node _player = new("");
    private readonly Node _effects = new("effects: on");
    private readonly Node _recorder = new("");
    private readonly ShowDecoder _decoder;
    private readonly byte[][][] _packets;
    private FseqWriter? _writer;
    private RecordingEncoder? _encoder;
    private int _frame;

    public Shows()
    {
        int[] universes = _recorder.Universes;
        var random = new Random(1);
        var file = new MemoryStream();
        var desk = new SacnWriter(Guid.NewGuid(), "Desk", 100, 0);
        using var writer = new FseqWriter(file, file.Flush, universes, Looks, id: 0);
        _packets = new byte[Looks][][];
        for (int look = 0; look < Looks; look++)
        {
            // Gradients with a little noise, which packs far worse than most shows.
            byte[] frame = [.. Enumerable.Range(0, universes.Length * Universe.Slots).Select(LevelAt)];
            byte LevelAt(int channel) => (byte)(channel / 3 + channel % 3 * 85 + look * 3 + random.Next(4));
            writer.Add(frame);
            byte[] PacketOf(int universe, byte[] slots) => [.. desk.Levels(universe, slots)];
            _packets[look] = [.. universes.Zip(frame.Chunk(Universe.Slots), PacketOf)];
        }
        writer.Commit();

        FseqHeader header = FseqHeader.Read(file);
        var playback = new Playback("show", ShowRole.Commanded, loops: true, header, ShowMap.Of(universes));
        _decoder = new ShowDecoder(new FseqReader(file, header), playback);
        _decoder.Prime();
        _player.Engine.Player.Put(playback, _player.Now);

        byte[] wave = [255, 0, 40, 100, 60, 0, 255, 128, 0, 0, 0, 60];
        foreach (int universe in _effects.Universes) _effects.Receive(desk.Levels(universe, wave));
    }

    [Benchmark]
    public int ZstdShow()
    {
        _decoder.Step();
        return _player.Frame();
    }

    [Benchmark]
    public int Effects() => _effects.Frame();

    [Benchmark]
    public int RecordingFromSacn()
    {
        if (_writer is null) StartRecording();
        foreach (byte[] packet in _packets[_frame % Looks])
        {
            packet[SequenceOffset] = (byte)_frame;
            _recorder.Receive(packet);
        }
        _frame++;
        int length = _recorder.Frame();
        while (_encoder!.Step())
        {
        }

        // The first few are missed while the node learns the console's pace.
        bool keepsUp = _writer!.Frames - _encoder.Repeated > _frame - 10;
        return keepsUp ? length : throw new InvalidOperationException("Frames are not being recorded.");
    }

    public void Dispose()
    {
        _decoder.Dispose();
        _writer?.Dispose();
        GC.SuppressFinalize(this);
    }

    private void StartRecording()
    {
        var recording = new Recording(_recorder.Universes, FseqWriter.MostFrames);
        _writer = new FseqWriter(Stream.Null, Stream.Null.Flush, recording.Universes, recording.Frames, id: 0);
        _encoder = new RecordingEncoder(recording, _writer);
        _recorder.Engine.Recorder.Start(recording, _recorder.Now + Recording.Step);
    }

    private sealed class Node
    {
        private readonly PioEncoder _encoder;

        public Node(string keys)
        {
            var outputs = Enumerable.Range(0, 24).Select(strip =>
                $"{{gpio: {2 + strip}, driver: pio, chip: sk6812, address: {1 + 5 * strip}/1, pixels: 800, {keys}}}");
            var file = new PatchFile("patch.yaml", Encoding.UTF8.GetBytes($"outputs: [{string.Join(',', outputs)}]"));
            Plan plan = PatchLoader.Load(file, new Target(Board.Pi5), PatchFile.Read).Plan!;
            DevicePlan device = plan.Nodes[0].Lanes[0].Device;
            _encoder = new PioEncoder((PioWaveform)device.Waveform, device.Strips);
            Universes = [.. plan.Nodes[0].Universes];
            Engine.Install(new RunningPlan(plan, plan.Nodes[0], null, Engine.Receiver.Ddp, [new()]), Now);
            Now = Universe.SamplingPeriod;
            Frame();
        }

        public ShowEngine Engine { get; } = new();

        public int[] Universes { get; }

        public TimeSpan Now { get; private set; }

        public void Receive(ReadOnlySpan<byte> packet) =>
            Engine.Receive(Protocol.Sacn, packet, default, Now + Recording.Step / 2);

        public int Frame()
        {
            Now += Recording.Step;
            Engine.Advance(Now);
            DeviceOutputs device = Engine.RenderNext(Now) ?? throw new InvalidOperationException("No frame is due.");
            int length = _encoder.Encode(device.Wires).Length;
            device.Finish(Now, null);
            return length;
        }
    }
}
