using PixelBridge.Engine;
using PixelBridge.Engine.Fseq;
using PixelBridge.Engine.Shows;
using PixelBridge.Patching.Plans;
using PixelBridge.Shows;
using PixelBridge.Tests.Engine.Fseq;

namespace PixelBridge.Tests.Engine.Shows;

/// <summary>Show files in memory, and what the daemon's reader does with them, between a fake show's turns.</summary>
internal sealed class FakeCard
{
    private readonly FakeShow _show;
    private readonly Dictionary<string, byte[]> _files;
    private readonly List<ShowDecoder> _open = [];

    public FakeCard(FakeShow show, params (string Name, FseqFile File)[] files)
    {
        _show = show;
        _files = files.ToDictionary(each => each.Name, each => each.File.ToBytes());
        show.Beside = Feed;
    }

    public bool IsStalled { get; set; }

    private Player Player => _show.Engine.Player;

    public static ShowDecoder Open(byte[] file, ShowPlan entry, ShowRole role, bool loops)
    {
        FseqReader reader = FseqReaderTests.Open(file);
        var playback = new Playback(entry.Name, role, loops, reader.Header, ShowMap.Of(reader.Header, entry));
        var decoder = new ShowDecoder(reader, playback);
        decoder.Prime();
        return decoder;
    }

    public static void Fill(ShowDecoder decoder)
    {
        while (decoder.Step())
        {
        }
    }

    public void Play(string name, bool loops = false) => Put(name, ShowRole.Commanded, loops);

    private void Feed()
    {
        if (IsStalled) return;
        foreach (ShowDecoder over in _open.Where(each => each.Playback.IsOver)) over.Dispose();
        _open.RemoveAll(each => each.Playback.IsOver);
        foreach (string name in ShowFolder.StandbysOf(_show.Engine.Running!.NodePlan)) Keep(name, ShowRole.Standby);
        if (Player.Cue is { } cue) Keep(cue, ShowRole.Cued);
        _open.ForEach(Fill);
    }

    private void Keep(string name, ShowRole role)
    {
        bool isOpen = _open.Exists(each => (each.Playback.Name, each.Playback.Role) == (name, role));
        if (!isOpen && _files.ContainsKey(name)) Put(name, role, loops: true);
    }

    private void Put(string name, ShowRole role, bool loops)
    {
        _open.Add(Open(_files[name], _show.Engine.Running!.Plan.ShowNamed(name), role, loops));
        Player.Put(_open[^1].Playback, _show.Time);
    }
}
