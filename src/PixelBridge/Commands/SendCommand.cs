using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Merging;
using PixelBridge.Dmx.Sacn;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Sending;
using PixelBridge.Show;

namespace PixelBridge.Commands;

internal sealed class SendCommand
{
    private const int MostPixels = 175_000, PatternPixels = 170;

    private readonly Argument<string> _address = new("ADDRESS") { Description = "universe/slot, as on the wire; for DDP, the byte offset" };
    private readonly Argument<string[]> _levels = new("LEVELS")
    {
        Description = "Levels from 0 to 255, a colour such as red or '#ffb060', or rainbow, chase or fade",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _protocol =
        new Option<string>("--protocol") { Description = "How to send", DefaultValueFactory = _ => "sacn" }
            .AcceptOnlyFromAmong("sacn", "artnet", "ddp");

    private readonly Option<string> _to = new("--to")
    {
        Description = "A host, a broadcast address, or 'multicast' for sACN",
        HelpName = "HOST",
        DefaultValueFactory = _ => "127.0.0.1",
    };

    private readonly Option<string> _interface = new("--interface") { Description = "The interface to send from", HelpName = "NAME" };
    private readonly Option<int> _pixels =
        Options.Number("--pixels", $"Repeat for this many pixels [default: 1, or {PatternPixels} for a pattern]", 1, MostPixels);
    private readonly Option<string> _channels =
        new Option<string>("--channels") { Description = "Of each pixel, for a colour or a pattern", DefaultValueFactory = _ => "rgb" }
            .AcceptOnlyFromAmong("rgb", "rgbw", "cwa");

    private readonly Option<int> _priority =
        Options.Number("--priority", "The sACN priority [default: 100]", 0, InputSettings.HighestPriority);
    private readonly Option<int> _sync =
        Options.Number("--sync", "Send sync on this sACN address; for Art-Net, any number sends ArtSync", 1, SacnPacket.LastUniverse);
    private readonly Option<double> _seconds = Options.Number<double>("--seconds", "How long to send", 0, 86_400, 5);
    private readonly Option<double> _fps = Options.Number<double>("--fps", "Frames a second", 1, 400, 40);
    private readonly Option<string> _name =
        new("--name") { Description = "The sACN source name", DefaultValueFactory = _ => "PixelBridge send" };

    public static Command Create()
    {
        var send = new SendCommand();
        var command = new Command("send", "Send levels or a pattern, as a console would")
        {
            send._address, send._levels, send._protocol, send._to, send._interface, send._pixels, send._channels, send._priority,
            send._sync, send._seconds, send._fps, send._name,
        };
        command.SetAction(send.Run);
        return command;
    }

    private int Run(ParseResult call)
    {
        var protocol = Enum.Parse<Protocol>(call.GetRequiredValue(_protocol), ignoreCase: true);
        if (protocol != Protocol.Sacn && call.GetResult(_priority) is not null)
            throw new UsageException($"{protocol.Title()} has no priority.");
        if (protocol == Protocol.Ddp && call.GetResult(_sync) is not null)
            throw new UsageException("DDP needs no --sync: each frame is pushed.");
        var (paint, cells, slotsPerCell) = ReadLevels(call);
        var place = Placer(call.GetRequiredValue(_address), protocol, cells, slotsPerCell);
        string to = call.GetRequiredValue(_to);
        try
        {
            using var interrupt = new Interrupt();
            using var transmitter = new Transmitter(DestinationOf(call, protocol, to));
            int frames = transmitter.Run(time => place(paint(time.TotalSeconds)), call.GetValue(_fps),
                TimeSpan.FromSeconds(call.GetValue(_seconds)), interrupt.Token);
            call.Output().WriteLine($"Sent {Phrases.Count(frames, "frame")} of {protocol.Title()} to {to}.");
            return ExitCode.Success;
        }
        catch (SocketException e)
        {
            throw new FailureException(
                $"Nothing can be sent to {to} ({e.Message}); check the address, or name the way out with --interface.");
        }
    }

    private (Func<double, byte[]> Paint, int Cells, int SlotsPerCell) ReadLevels(ParseResult call)
    {
        string[] words =
            [.. call.GetRequiredValue(_levels).SelectMany(word => word.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))];
        string channels = call.GetRequiredValue(_channels);
        Generator? pattern = words is [var name] ? Generators.ByName.GetValueOrDefault(name) : null;
        int cells = call.GetResult(_pixels) is null ? pattern is null ? 1 : PatternPixels : call.GetValue(_pixels);
        if ((pattern ?? (words is [var hex] && TestRequest.ParseColour(hex) is { } colour ? Generators.Of(colour, channels) : null)) is { } generator)
            return (seconds => Generators.Paint(generator, seconds, cells, channels), cells, channels.Length);

        if (words.Length is 0 or > Universe.Slots) throw new UsageException($"Give from 1 to {Universe.Slots} levels.");
        byte[] one = [.. words.Select(word => byte.TryParse(word, out byte level) ? level : throw new UsageException(
            $"'{word}' is not a level from 0 to 255, a colour such as '#ffb060', or one of {string.Join(", ", Generators.ByName.Keys)}."))];
        byte[] all = [.. Enumerable.Repeat(one, cells).SelectMany(levels => levels)];
        return (_ => all, cells, one.Length);
    }

    private static Func<byte[], Dictionary<int, byte[]>> Placer(string address, Protocol protocol, int cells, int slotsPerCell)
    {
        if (protocol == Protocol.Ddp)
        {
            if (!int.TryParse(address, out int offset) || offset < 0)
                throw new UsageException($"For DDP, ADDRESS is a byte offset such as 0, not '{address}'.");
            return levels => new() { [offset] = levels };
        }

        Address start = Address.Parse(address, 0, out string remedy) ?? throw new UsageException($"ADDRESS is '{address}'; {remedy}.");
        var span = new ChannelSpan(start, cells, slotsPerCell, Packing.Whole, Universe.Slots);
        var (least, most) =
            protocol == Protocol.Sacn ? (SacnPacket.FirstUniverse, SacnPacket.LastUniverse) : (0, ArtNetPacket.LastPortAddress);
        if (span.First.Universe < least || span.Last.Universe > most)
            throw new UsageException($"{protocol.Title()} universes run from {least} to {most}.");
        return levels =>
        {
            var frame = new Dictionary<int, byte[]>();
            Generators.Place(levels, span, frame);
            return frame;
        };
    }

    private Destination DestinationOf(ParseResult call, Protocol protocol, string to)
    {
        if (to == "multicast" && protocol != Protocol.Sacn)
            throw new UsageException($"{protocol.Title()} has no multicast; give a host or a broadcast address.");
        IPAddress? host = to == "multicast" ? null
            : IPAddress.TryParse(to, out IPAddress? literal) ? literal
            : Dns.GetHostAddresses(to).MinBy(found => found.AddressFamily) ?? throw new SocketException((int)SocketError.HostNotFound);
        int priority = call.GetResult(_priority) is null ? InputSettings.DefaultPriority : call.GetValue(_priority);
        return new Destination(
            protocol, host is null ? null : new(host, protocol.Port()), call.GetRequiredValue(_name), priority, call.GetValue(_sync))
        {
            Link = call.GetValue(_interface) is { } name
                ? Array.Find(Link.All(), link => link.IsCalled(name) && link.IPv4.Any()) ??
                    throw new UsageException($"No interface '{name}' has an IPv4 address.")
                : null,
        };
    }
}
