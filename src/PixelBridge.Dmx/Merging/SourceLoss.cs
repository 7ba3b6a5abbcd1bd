namespace PixelBridge.Dmx.Merging;

/// <summary>
/// When a universe's lost sources leave the merge. A pulled cable silences every source, but their timers run out one
/// by one, and a backup must not show on the way.
/// </summary>
internal static class SourceLoss
{
    /// <summary>False while none is lost, or while it is not yet known who else is.</summary>
    public static bool MayDropLost(ReadOnlySpan<Source> sources)
    {
        bool anyLost = false;
        TimeSpan latestLoss = TimeSpan.MinValue;
        foreach (Source source in sources)
        {
            if (source.LostAt is not { } lostAt) continue;
            if (MayYetBeLastToShow(source, sources)) return false;
            anyLost = true;
            if (source.Merges) latestLoss = Times.Later(latestLoss, lostAt);
        }
        return anyLost && !WouldShowAStaleSource(sources, latestLoss);
    }

    /// <summary>If all are lost: the one that came after the others, whose look is to hold. Else null.</summary>
    public static Source? LastToShow(ReadOnlySpan<Source> sources)
    {
        Source? last = null;
        foreach (Source source in sources)
        {
            if (source.LostAt is null) return null;
            if (source.Shown.HasLevels && sources.Length > 1 && FollowsAll(source, sources)) last = source;
        }
        return last;
    }

    // It came and went without showing, behind a source that has been silent all along and may be gone too.
    private static bool MayYetBeLastToShow(Source lost, ReadOnlySpan<Source> sources)
    {
        if (lost.Merges || !lost.Shown.HasLevels || !FollowsAll(lost, sources)) return false;
        foreach (Source source in sources)
        {
            if (source.LostAt is null) return true;
        }
        return false;
    }

    // A lost source stays until each of the others has sent since, is lost too, is outranked by one that has sent
    // since, or began only after the lost ones had fallen silent.
    private static bool WouldShowAStaleSource(ReadOnlySpan<Source> sources, TimeSpan since)
    {
        int proven = -1;
        int doubtful = -1;
        foreach (Source source in sources)
        {
            if (source.LostAt is not null || !source.Received.HasLevels) continue;
            SourceLevels shown = source.Shown;
            if (source.LastProof < since && !FollowsAll(source, sources, onlyLost: true))
                doubtful = Math.Max(doubtful, shown.PerAddress ? int.MaxValue : shown.Priority);
            else if (source.Merges && !shown.PerAddress)
                proven = Math.Max(proven, shown.Priority);
        }
        return doubtful >= 0 && doubtful >= proven;
    }

    private static bool FollowsAll(Source source, ReadOnlySpan<Source> sources, bool onlyLost = false)
    {
        foreach (Source other in sources)
        {
            bool counts = other != source && (other.LostAt is not null || !onlyLost);
            if (counts && !source.Follows(other)) return false;
        }
        return true;
    }
}
