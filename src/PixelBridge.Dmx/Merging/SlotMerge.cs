using System.Runtime.Intrinsics;

namespace PixelBridge.Dmx.Merging;

/// <summary>
/// Merging, sixteen slots at a time. A rank is a priority plus one, so that rank 0 can mean "does not drive this slot".
/// Every span is a multiple of 16 long. Each method has a plain twin that states the rule, and tests hold them equal.
/// </summary>
internal static class SlotMerge
{
    private const int Step = 16;

    /// <summary>Folds one source in: the higher rank wins a slot, and the higher level wins a tie.</summary>
    public static void Highest(
        Span<byte> levels, Span<byte> ranks, ReadOnlySpan<byte> sourceLevels, ReadOnlySpan<byte> sourceRanks)
    {
        for (int at = 0; at < levels.Length; at += Step)
        {
            Vector128<byte> rank = Load(ranks, at);
            Vector128<byte> sourceRank = Load(sourceRanks, at);
            Vector128<byte> top = Vector128.Max(rank, sourceRank);
            Vector128<byte> kept = Load(levels, at) & Vector128.Equals(rank, top);
            Vector128.Max(kept, Load(sourceLevels, at) & Drives(sourceRank, top)).CopyTo(levels[at..]);
            top.CopyTo(ranks[at..]);
        }
    }

    public static void HighestPlain(
        Span<byte> levels, Span<byte> ranks, ReadOnlySpan<byte> sourceLevels, ReadOnlySpan<byte> sourceRanks)
    {
        for (int slot = 0; slot < levels.Length; slot++)
        {
            if (sourceRanks[slot] > ranks[slot])
            {
                levels[slot] = sourceLevels[slot];
                ranks[slot] = sourceRanks[slot];
            }
            else if (sourceRanks[slot] == ranks[slot] && ranks[slot] > 0)
            {
                levels[slot] = Math.Max(levels[slot], sourceLevels[slot]);
            }
        }
    }

    /// <summary>
    /// After all are folded in: gives a source the tied slots that it moved last, and says whether it has the top rank
    /// anywhere.
    /// </summary>
    public static bool Latest(
        Span<byte> levels, ReadOnlySpan<byte> ranks, ReadOnlySpan<byte> sourceLevels, ReadOnlySpan<byte> sourceRanks,
        ReadOnlySpan<byte> movers, byte source)
    {
        Vector128<byte> anywhere = Vector128<byte>.Zero;
        for (int at = 0; at < levels.Length; at += Step)
        {
            Vector128<byte> drives = Drives(Load(sourceRanks, at), Load(ranks, at));
            Vector128<byte> owns = drives & Vector128.Equals(Load(movers, at), Vector128.Create(source));
            Vector128.ConditionalSelect(owns, Load(sourceLevels, at), Load(levels, at)).CopyTo(levels[at..]);
            anywhere |= drives;
        }
        return anywhere != Vector128<byte>.Zero;
    }

    public static bool LatestPlain(
        Span<byte> levels, ReadOnlySpan<byte> ranks, ReadOnlySpan<byte> sourceLevels, ReadOnlySpan<byte> sourceRanks,
        ReadOnlySpan<byte> movers, byte source)
    {
        bool anywhere = false;
        for (int slot = 0; slot < levels.Length; slot++)
        {
            if (sourceRanks[slot] == 0 || sourceRanks[slot] != ranks[slot]) continue;
            anywhere = true;
            if (movers[slot] == source) levels[slot] = sourceLevels[slot];
        }
        return anywhere;
    }

    private static Vector128<byte> Drives(Vector128<byte> rank, Vector128<byte> top) =>
        Vector128.AndNot(Vector128.Equals(rank, top), Vector128.Equals(rank, Vector128<byte>.Zero));

    private static Vector128<byte> Load(ReadOnlySpan<byte> slots, int at) => Vector128.Create(slots.Slice(at, Step));
}
