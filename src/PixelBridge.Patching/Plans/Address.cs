using System.Text.RegularExpressions;
using PixelBridge.Dmx.Sacn;

namespace PixelBridge.Patching.Plans;

/// <summary>A DMX channel. Slots count from 1.</summary>
public readonly partial record struct Address(int Universe, int Slot)
{
    private const int Slots = Dmx.Merging.Universe.Slots;

    internal long Absolute => (long)Universe * Slots + Slot;

    /// <summary>Reads <c>1/1</c>, <c>1.1</c>, <c>1-001</c> or <c>net:sub:universe/slot</c>.</summary>
    /// <param name="remedy">What to do, if the result is null.</param>
    public static Address? Parse(string text, int artNetOffset, out string remedy)
    {
        remedy = "write universe/slot, such as 1/1";
        Match match = Spellings().Match(text);
        if (!match.Success)
        {
            if (int.TryParse(text, out int absolute) && absolute > 0)
            {
                var counted = new Address((absolute - 1) / Slots + 1, (absolute - 1) % Slots + 1);
                remedy += $"; counted on from 1/1, channel {absolute} is {counted}";
            }
            return null;
        }

        int Part(string name) => int.Parse(match.Groups[name].ValueSpan);
        int universe = Part("universe");
        int slot = Part("slot");
        if (match.Groups["net"].Success)
        {
            remedy = "in net:sub:universe, the net runs from 0 to 127 and the other two from 0 to 15";
            if (Part("net") > 127 || Part("sub") > 15 || universe > 15) return null;
            universe += Part("net") * 256 + Part("sub") * 16 - artNetOffset;
            remedy = $"with artnet_offset {artNetOffset} it would be universe {universe}, so change one of them";
            if (universe < 0) return null;
        }

        remedy = $"slots run from 1 to {Slots}";
        if (slot is < 1 or > Slots) return null;
        remedy = $"universes end at {SacnPacket.LastUniverse}";
        return universe > SacnPacket.LastUniverse ? null : new Address(universe, slot);
    }

    public override string ToString() => $"{Universe}/{Slot}";

    [GeneratedRegex(
        @"^\s*(?:(?<net>[0-9]{1,6}):(?<sub>[0-9]{1,6}):)?" +
        @"(?<universe>[0-9]{1,6})\s*[/.\-]\s*(?<slot>[0-9]{1,6})\s*$")]
    private static partial Regex Spellings();
}
