using System.Net;
using PixelBridge.Dmx;
using PixelBridge.Dmx.Merging;
using PixelBridge.Hardware.Virtual;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Patching.Plans;
using PixelBridge.Pixels.Effects;
using PixelBridge.Pixels.Mapping;
using PixelBridge.Pixels.Model;
using PixelBridge.Reloading;
using PixelBridge.Sending;

namespace PixelBridge.Commands;

/// <summary>The demo's built-in console, and what its simulated strips made of the waveforms.</summary>
internal sealed class DemoShow(PlanApplier applier, PortSet ports, ShowObserver observer)
{
    private const double Fps = 40;
    private static readonly TimeSpan Redraw = TimeSpan.FromSeconds(1 / 25.0);

    /// <summary>True if the strips lit, with no timing fault.</summary>
    /// <param name="seconds">Null for until it is stopped.</param>
    public async Task<bool> Play(double? seconds, TextWriter output, CancellationToken stopping)
    {
        var port = (IPEndPoint)ports.Open[0].Socket.LocalEndPoint!;
        output.WriteLine(
            $"A built-in console sends sACN to {port}. " +
            "Each strip is decoded from its waveform and checked against its datasheet.");
        using var console = new Transmitter(new Destination(Protocol.Sacn, port, "Demo console"));
        TimeSpan length = TimeSpan.FromDays(365);
        if (seconds is { } given) length = Universe.SamplingPeriod + TimeSpan.FromSeconds(given);
        IReadOnlyList<OutputPlan> outputs = applier.Current.NodePlan.Outputs;
        Task sending = Task.Factory.StartNew(
            () => console.Run(time => FrameAt(outputs, time), Fps, length, stopping), TaskCreationOptions.LongRunning);

        TerminalStrips? picture = Console.IsOutputRedirected ? null : new TerminalStrips(output);
        while (await Task.WhenAny(sending, Task.Delay(Redraw, CancellationToken.None)) != sending)
            picture?.Draw(Models());
        await sending;
        picture?.Erase();
        return Report(output);
    }

    private static Dictionary<int, byte[]> FrameAt(IReadOnlyList<OutputPlan> outputs, TimeSpan time)
    {
        var frame = new Dictionary<int, byte[]>();
        foreach (var (index, output) in outputs.Index())
        {
            Generator generator = index == 1 ? Generators.Chase : Generators.Rainbow;
            foreach (var (_, layout, channels, _) in output.Segments)
            {
                byte[] levels = layout.HasEffects
                    ? CometFor(layout)
                    : Generators.Paint(generator, time.TotalSeconds, layout.Cells, layout.Channels);
                Generators.Place(levels, channels, frame);
            }
        }
        return frame;
    }

    // An amber comet on dark blue: the controls, and then the two colours.
    private static byte[] CometFor(SegmentLayout layout)
    {
        const byte Comet = (byte)EffectKind.Comet * Controls.LevelsPerEffect;
        IEnumerable<byte> Cell(params byte[] levels) =>
            levels.Take(layout.Channels.Length).SelectMany(level => Enumerable.Repeat(level, layout.Depth / 8));

        return [255, 0, Comet, 75, 110, 0, .. Cell(255, 150, 30, 0), .. Cell(0, 0, 40, 0)];
    }

    private static string[] RowOf((OutputPlan Output, StripModel Model) strip)
    {
        var (output, model) = strip;
        string faults = model.FirstFault is { } first ? $"{model.Faults} ({first})" : $"{model.Faults}";
        return [output.Name, output.Map.Chip.Name, $"{output.Map.Pixels}", $"{model.Frames}", faults];
    }

    private bool Report(TextWriter output)
    {
        var strips = Models();
        string[] heading = ["strip", "chip", "pixels", "frames decoded", "timing faults"];
        Table.Write(output, "", [heading, .. strips.Select(RowOf)]);

        bool arrived = observer.Read(show => show.Traffic.Packets(Protocol.Sacn, DropReason.None) > 0);
        if (!arrived) output.WriteLine("No packet arrived; a firewall may be blocking UDP on the loopback address.");
        bool anyLit = strips.Any(strip => strip.Model.Showing.ContainsAnyExcept((byte)0));
        return arrived && anyLit && strips.All(strip => strip.Model.Faults == 0);
    }

    private (OutputPlan Output, StripModel Model)[] Models() =>
        [.. applier.Current.Devices.SelectMany(each => each.Lane.Outputs.Zip(((VirtualDriver)each.Driver).Strips))];
}
