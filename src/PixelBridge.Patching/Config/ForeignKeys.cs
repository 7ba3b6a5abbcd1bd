using PixelBridge.Patching.Problems;
using PixelBridge.Patching.Reading;

namespace PixelBridge.Patching.Config;

/// <summary>Words from consoles and other controllers, and what to write for them in a patch.</summary>
internal static class ForeignKeys
{
    private const string Universes = "universe univ uni startuniverse dmxuniverse";

    private const string Slots =
        "start channel chan ch slot dmx addr startchannel startaddress startslot dmxaddress dmxstart dmxchannel";

    // The words are folded. A unit is given where the other product's may differ.
    private static readonly (string Words, string Key, string Remedy)[] Others =
    [
        ("count length len leds led ledcount numleds pixelcount numpixels nodes size qty", "pixels",
            "give the number of pixels, as in 'pixels: 60'"),
        ("pin pins datapin bcm gpiopin", "gpio", "give the GPIO (BCM) number, as in 'gpio: 10' for header pin 19"),
        ("type ledtype pixeltype striptype chiptype chipset ic", "chip", "name the chip, as in 'chip: sk6812'"),
        ("colourorder colororder rgborder pixelorder", "order", "write it as in 'order: grb'"),
        ("reversed rev direction invert backwards", "reverse", "to count from the far end, write 'reverse: yes'"),
        ("null nulls nullpixels nullnodes startnulls", "skip", "give the dark pixels, as in 'skip: 2'"),
        ("endnulls endnullnodes endnullpixels", "skip_after", "give the dark pixels, as in 'skip_after: 2'"),
        ("columns cols rows width height grid", "matrix", "give columns by rows, as in 'matrix: 16x8'"),
        ("grouping groupsize groupcount", "group", "write it as in 'group: 2'"),
        ("serpentine snake", "zigzag", "give the pixels in a row, as in 'zigzag: 16', or write 'matrix: 16x8'"),
        ("fps framerate refreshrate", "max_fps", "write it as in 'max_fps: 40'"),
        ("bri intensity", "brightness", "write it as in 'brightness: 80%'"),
        ("dimmer", "master", "give the dimmer's address, as in 'master: 9/1'"),
        ("amps current maxcurrent currentlimit maxpower", "max_amps", "give the amps, as in 'max_amps: 5'"),
        ("label description", "name", "write it as in 'name: truss'"),
        ("host hostname", "node", "name the Pi, as in 'node: stage-left'"),
        ("strips strings ports", "outputs", "list the strips under 'outputs:'"),
    ];

    /// <param name="mapping">Where the word stands, whose other keys may give the rest of an address.</param>
    public static (string Key, string Remedy)? Find(string typed, Mapping mapping)
    {
        if (IsAmong(Universes, typed) || IsAmong(Slots, typed))
        {
            long universe = NumberOf(mapping, Universes) ?? 1;
            long slot = NumberOf(mapping, $"{Slots} address") is { } given and >= 1 and <= 512 ? given : 1;
            return ("address", $"give the universe and the first slot together, as in 'address: {universe}/{slot}'");
        }
        foreach (var (words, key, remedy) in Others)
        {
            if (IsAmong(words, typed)) return (key, remedy);
        }
        return null;
    }

    private static bool IsAmong(string words, string typed) => Spelling.Find(typed, words.Split(' ')) is not null;

    private static long? NumberOf(Mapping mapping, string words)
    {
        Entry? entry = mapping.Entries.Take(Keys.Output.Length).FirstOrDefault(each => IsAmong(words, each.Key.Text));
        return entry?.Value is Scalar scalar && Quantities.Whole(scalar.Text) is >= 0 and var number ? number : null;
    }
}
