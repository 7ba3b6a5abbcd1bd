using PixelBridge.Engine.Fseq;
using PixelBridge.Engine.Shows;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;

namespace PixelBridge.Shows;

/// <summary>A show's file as it was found. Two are equal unless it, or its entry, has changed.</summary>
/// <param name="IsStored">It is in the state folder.</param>
/// <param name="Bytes">Null if it is not there.</param>
internal sealed record ShowFile(ShowPlan Entry, string Path, bool IsStored, long? Bytes, DateTime WrittenAt)
{
    public string Name => Entry.Name;

    public static ShowFile At(string path, ShowPlan entry, bool isStored)
    {
        try
        {
            var file = new FileInfo(path);
            if (file.LinkTarget is not null) file = (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;
            if (file.Exists) return new ShowFile(entry, path, isStored, file.Length, file.LastWriteTimeUtc);
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            // One that cannot be looked at, such as a link to itself, is as good as missing.
        }
        return new ShowFile(entry, path, isStored, Bytes: null, WrittenAt: default);
    }

    /// <summary>Whether reading a show can throw it.</summary>
    public static bool IsFailure(Exception e) => e is InvalidDataException || WriteFailure.Is(e);

    public bool HasSameContent(ShowFile other) => this with { Entry = other.Entry } == other;

    /// <exception cref="ShowException">It cannot be played.</exception>
    public FseqReader Open()
    {
        FileStream? file = null;
        try
        {
            file = OpenBytes();
            return new FseqReader(file, FseqHeader.Read(file));
        }
        catch (Exception e) when (IsFailure(e))
        {
            file?.Dispose();
            throw Explain(e);
        }
    }

    /// <inheritdoc cref="Open"/>
    public FseqHeader ReadHeader()
    {
        using FseqReader reader = Open();
        return reader.Header;
    }

    /// <exception cref="ShowException">It is missing, or cannot be opened.</exception>
    public FileStream OpenBytes()
    {
        if (Bytes is null)
        {
            string remedy = "record or upload it, or correct its name in the patch";
            throw new ShowException(ShowFault.Missing, $"The show '{Name}' is missing: there is no {Path}; {remedy}.");
        }

        // A pipe or a device has no length either, and opening one could wait for ever.
        if (Bytes == 0) throw Explain(new InvalidDataException("it is empty"));
        try
        {
            return new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        }
        catch (Exception e) when (IsFailure(e))
        {
            throw Explain(e);
        }
    }

    /// <summary>For a show that has no channel for the pixels that are to play it.</summary>
    public string WhyUnseen(ShowMap map)
    {
        string has = map.Universes.Any() ? Phrases.Universes(map.Universes) : "no universe";
        return $"The show '{Name}' has levels for {has}, and none for the patched pixels. " +
            "Record it again, or if it is from xLights, give it a first_channel and an address under 'shows' " +
            "in a YAML patch.";
    }

    public ShowException Explain(Exception failure)
    {
        string subject = $"The show '{Name}' cannot be played from {Path}";
        if (failure is InvalidDataException)
            return new(ShowFault.Unplayable, $"{subject}: {failure.Message}; upload or record it again.");
        if (failure is UnauthorizedAccessException)
            return new(ShowFault.Unreadable, $"{subject}; let user {Environment.UserName} read it.");
        return new(ShowFault.Unreadable, $"{subject} ({failure.Message.TrimEnd('.')}); the card may be failing.");
    }
}
