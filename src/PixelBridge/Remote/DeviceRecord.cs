using PixelBridge.Engine.Layers;

namespace PixelBridge.Remote;

/// <summary>What a segment is known by when it is met again, in a patch that may have been edited.</summary>
internal sealed record Likeness(SegmentPlace Place, string Name, string Start, int Pixels)
{
    public static Likeness Of(DeskSegment segment) =>
        new(segment.Place, segment.Name, $"{segment.Start}", segment.Layout.Pixels);
}

/// <summary>What is kept about one RDM device, since the patch has no place for it.</summary>
/// <param name="Number">Its UID is the node's first one plus this.</param>
internal sealed record DeviceRecord(int Number, Likeness Likeness, Choice? Choice = null)
{
    public const int MostNumbers = 1 << 20;

    // So that a console's list, which is sorted by UID, starts out in the order of pins and segments.
    private const int NumbersPerPin = 256;

    /// <summary>A record for each segment. Those that can be told again keep theirs: surest sign first.</summary>
    public static DeviceRecord[] Follow(IReadOnlyList<DeviceRecord> records, Likeness[] segments)
    {
        var found = new DeviceRecord?[segments.Length];
        List<DeviceRecord> left = [.. records];
        void Match(Func<Likeness, string?> signOf)
        {
            var bySign = left.GroupBy(record => signOf(record.Likeness)).Where(group => group.Key is not null)
                .ToDictionary(group => group.Key!, group => new Queue<DeviceRecord>(group));
            foreach (var (at, segment) in segments.Index())
            {
                if (found[at] is not null || signOf(segment) is not { } sign) continue;
                if (bySign.GetValueOrDefault(sign) is { Count: > 0 } alike) found[at] = alike.Dequeue();
            }
            left = [.. left.Except(found.OfType<DeviceRecord>())];
        }

        HashSet<int> readdressed = ReaddressedPins(records.Select(record => record.Likeness), segments);
        string? Start(Likeness each) => readdressed.Contains(each.Place.Gpio) ? null : each.Start;
        Match(each => Start(each) is { } start ? $"{each.Place.Gpio} {start} {each.Pixels} {each.Name}" : null);
        Match(each => each.Name == "" ? null : $"{each.Place} {each.Name}");
        Match(each => each.Name == "" ? null : $"{each.Place.Gpio} {each.Name}");
        Match(each => each.Name == "" ? null : each.Name);
        Match(each => Start(each) is { } start ? $"{each.Place.Gpio} {start}" : null);
        Match(each => $"{each.Place}");
        Match(each => $"{each.Start} {each.Pixels}");

        HashSet<int> used = [.. records.Select(record => record.Number)];
        return [.. segments.Select((each, at) => (found[at] ?? New(each, used)) with { Likeness = each })];
    }

    // With as many segments as before but other addresses, an address may have passed to a neighbour.
    private static HashSet<int> ReaddressedPins(IEnumerable<Likeness> before, IEnumerable<Likeness> after)
    {
        ILookup<int, string> had = before.ToLookup(each => each.Place.Gpio, each => each.Start);
        var pins =
            from pin in after.GroupBy(each => each.Place.Gpio, each => each.Start)
            where pin.Count() == had[pin.Key].Count() && pin.Except(had[pin.Key]).Any()
            select pin.Key;
        return [.. pins];
    }

    private static DeviceRecord New(Likeness segment, HashSet<int> used)
    {
        int number = segment.Place.Gpio * NumbersPerPin + segment.Place.Index;
        while (!used.Add(number)) number++;
        return new DeviceRecord(number, segment);
    }
}
