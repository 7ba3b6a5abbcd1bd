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
using PixelBridge.Pixels.Colour;
using PixelBridge.Sending;

namespace PixelBridge.Commands;

internal sealed class SendCommand
{
    private const int MostPixels = 175_000;
    private const int PatternPixels = 170;
    private const string Multicast = "multicast";

    private readonly Argument<string> _address = new("ADDRESS")
    {
        Description = "Universe/slot as on the wire, such as 1/1; for DDP, the first channel counted from 0",
    };

    private readonly Argument<string[]> _levels = new("LEVELS")
    {
        Description = "Levels (0 to 255, 50%, full), a colour such as red or '#ffb060', or rainbow, chase or fade",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _protocol =
        Options.Text("--protocol", null, "How to send", "sacn").OneOf("sacn", "artnet", "ddp");

    private readonly Option<string> _to =
        Options.Text("--to", "HOST", "A host, a broadcast address, or 'multicast' for sACN", "127.0.0.1");

    private readonly Option<string> _interface = Options.Text("--interface", "NAME", "The interface to send from");

    private readonly Option<int> _pixels = Options.Number(
        "--pixels", $"Repeat for this many pixels [default: 1, or {PatternPixels} for a pattern]", 1, MostPixels);

    private readonly Option<string> _channels = Options
        .Text("--channels", null, "The channels of each pixel, for a colour or a pattern", "rgb")
        .OneOf("rgb", "rgbw", "cwa");

    private readonly Option<int> _priority =
        Options.Number("--priority", "The sACN priority [default: 100]", 0, InputSettings.HighestPriority);

    private readonly Option<int> _sync = Options.Number(
        "--sync", "Send sync on this sACN address; for Art-Net, any number sends ArtSync", 1, SacnPacket.LastUniverse);

    private readonly Option<double> _seconds = Options.Number<double>("--seconds", "How long to send", 0, 86_400, 5);
    private readonly Option<double> _fps = Options.Number<double>("--fps", "Frames a second", 1, 400, 40);
    private readonly Option<string> _name = Options.Text("--name", null, "The sACN source name", "PixelBridge send");

    public static Command Create()
    {
        var send = new SendCommand();
        var command = new Command("send", "Send levels or a pattern, as a console would")
        {
            send._address, send._levels, send._protocol, send._to, send._interface, send._pixels, send._channels,
            send._priority, send._sync, send._seconds, send._fps, send._name,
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
        if (protocol != Protocol.Sacn) call.NoteUnused(_name, $"for {protocol.Title()}");

        Content content = ReadContent(call);
        var place = Placer(call.GetRequiredValue(_address), protocol, content);
        string to = call.GetRequiredValue(_to);
        var length = TimeSpan.FromSeconds(call.GetValue(_seconds));
        try
        {
            using var interrupt = new Interrupt();
            using var transmitter = new Transmitter(DestinationOf(call, protocol, to));
            Dictionary<int, byte[]> FrameAt(TimeSpan time) => place(content.LevelsAt(time.TotalSeconds));
            int frames = transmitter.Run(FrameAt, call.GetValue(_fps), length, interrupt.Token);
            call.Output().WriteLine($"Sent {Phrases.Count(frames, "frame")} of {protocol.Title()} to {to}.");
            return ExitCode.Success;
        }
        catch (SocketException e)
        {
            throw new FailureException(
                $"Nothing can be sent to {to} ({e.Message}); check the address, or name the way out with --interface.");
        }
    }

    private Content ReadContent(ParseResult call)
    {
        string typed = string.Join(' ', call.GetRequiredValue(_levels));
        string[] words = typed.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        string channels = call.GetRequiredValue(_channels);
        int? pixels = call.GivenValue(_pixels);
        Content Generated(Generator generator, int cells) =>
            new(seconds => Generators.Paint(generator, seconds, cells, channels), cells, channels.Length);

        if (words is [var name] && Generators.ByName.TryGetValue(name, out Generator? pattern))
            return Generated(pattern, pixels ?? PatternPixels);
        if (words is [var word] && ColourNames.Parse(word) is { } colour)
            return Generated(Generators.Of(colour, channels), pixels ?? 1);
        if (words.Length is 0 or > Universe.Slots) throw new UsageException($"Give from 1 to {Universe.Slots} levels.");

        byte[] cell = [.. words.Select(LevelOf)];
        call.NoteUnused(_channels, "for levels");
        byte[] all = [.. Enumerable.Repeat(cell, pixels ?? 1).SelectMany(levels => levels)];
        return new Content(_ => all, pixels ?? 1, cell.Length);
    }

    private static byte LevelOf(string word)
    {
        if (Levels.Parse(word) is { } level) return level;
        if (ColourNames.Parse(word) is not null || Generators.ByName.ContainsKey(word))
            throw new UsageException($"'{word}' takes no other word; for a dimmer colour, give one such as '#800000'.");
        string patterns = string.Join(", ", Generators.ByName.Keys);
        throw new UsageException(
            $"'{word}' is not a level (0 to 255, 0% to 100%, full), a colour such as '#ffb060', or one of {patterns}.");
    }

    private static Func<byte[], Dictionary<int, byte[]>> Placer(string address, Protocol protocol, Content content)
    {
        if (protocol == Protocol.Ddp)
        {
            if (!int.TryParse(address, out int offset) || offset < 0)
                throw new UsageException($"For DDP, ADDRESS is a channel counted from 0, not '{address}'.");
            return levels => new() { [offset] = levels };
        }

        Address start = Address.Parse(address, 0, out string remedy) ??
            throw new UsageException($"ADDRESS is '{address}'; {remedy}.");
        var span = new ChannelSpan(start, content.Cells, content.SlotsPerCell, Packing.Whole, Universe.Slots);
        int least = protocol == Protocol.Sacn ? SacnPacket.FirstUniverse : 0;
        int most = protocol == Protocol.Sacn ? SacnPacket.LastUniverse : ArtNetPacket.LastPortAddress;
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
        if (to == Multicast && protocol != Protocol.Sacn)
            throw new UsageException($"{protocol.Title()} has no multicast; give a host or a broadcast address.");
        return new Destination(
            Protocol: protocol,
            To: to == Multicast ? null : new IPEndPoint(Resolve(to), protocol.Port()),
            Name: call.GetRequiredValue(_name),
            Priority: call.GivenValue(_priority) ?? InputSettings.DefaultPriority,
            Sync: call.GetValue(_sync))
        {
            Link = call.GetValue(_interface) is { } name ? LinkCalled(name) : null,
        };
    }

    private static IPAddress Resolve(string host)
    {
        if (IPAddress.TryParse(host, out IPAddress? literal)) return literal;
        if (Uri.CheckHostName(host) == UriHostNameType.Unknown)
            throw new UsageException($"--to is '{host}'; give an address or a host's name, with no port.");
        return Dns.GetHostAddresses(host).MinBy(found => found.AddressFamily) ??
            throw new SocketException((int)SocketError.HostNotFound);
    }

    private static Link LinkCalled(string name) =>
        Array.Find(Link.All(), link => link.IsCalled(name) && link.IPv4.Any()) ??
        throw new UsageException($"No interface '{name}' has an IPv4 address.");

    /// <param name="LevelsAt">Given the seconds since the start.</param>
    private sealed record Content(Func<double, byte[]> LevelsAt, int Cells, int SlotsPerCell);
}
