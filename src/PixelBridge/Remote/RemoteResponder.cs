using Microsoft.Extensions.Logging;
using PixelBridge.Discovery;
using PixelBridge.Dmx;
using PixelBridge.Dmx.ArtNet;
using PixelBridge.Dmx.Rdm;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Reloading;
using PixelBridge.SideJobs;

namespace PixelBridge.Remote;

/// <summary>Answers RDM, requests for its table of devices, and ArtAddress.</summary>
internal sealed class RemoteResponder(
    ShowLoop loop,
    DeskPatch desk,
    RdmNode node,
    PlanApplier applier,
    ArtPollResponder polls,
    Replies replies,
    ILogger log)
    : SideJob("RDM responder", log)
{
    private const int MostOwed = 16;

    private static readonly TimeSpan LookAtOwedEvery = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LookAtTablesEvery = TimeSpan.FromSeconds(1);

    // Art-Net gives a node three seconds to answer.
    private static readonly TimeSpan LongestOwed = TimeSpan.FromSeconds(2.5);

    // One request may ask for 32 tables. This is every universe's twice over, and then as many packets as RDM gets.
    private readonly Allowance _tables = new(atOnce: 2048, perSecond: 500);

    // Those whose ArtAddress is answered once it has reached the show, and since when.
    private readonly Dictionary<Origin, TimeSpan> _owed = [];
    private readonly TableFollowers _followers = new();
    private RdmResponder? _rdm;

    protected override void Run(CancellationToken stopping)
    {
        TimeSpan nextLook = Clock.Now;
        while (true)
        {
            if (loop.Questions.Remote.Take(nextLook, stopping) is { } request) Answer(request);
            if (Clock.Now >= nextLook)
            {
                AnswerOwed();
                if (!_followers.IsEmpty) AnnounceTables(desk.Table!);
                nextLook = Times.Never;
            }
            if (_owed.Count > 0) nextLook = Times.Earlier(nextLook, Clock.Now + LookAtOwedEvery);
            if (!_followers.IsEmpty) nextLook = Times.Earlier(nextLook, Clock.Now + LookAtTablesEvery);
        }
    }

    private void Answer(Request request)
    {
        // A request may have waited in the queue while the patch shut consoles out.
        if (desk.Table is not { Plan.Input.Remote: not RemoteMode.Off } table) return;
        var asker = new Asker(request.From.Sender, request.At);
        if (ArtAddress.Read(request.Packet) is { } address) Readdress(address, table, asker, request.From);

        foreach (byte[][] packets in ArtRdm.TablesAskedBy(request.Packet).Select(table.PacketsOf))
        {
            if (packets.Length == 0) continue;

            // First, so that this controller is not told later of what it gets now.
            AnnounceTables(table);
            _followers.NoteAsked(request.From, Clock.Now);
            SendTables(request.From, packets);
        }

        _rdm ??= new RdmResponder(node);
        if (ArtRdm.Answer(request.Packet, _rdm, asker) is { } reply) replies.Send(request.From, reply);
    }

    // ArtAddress has no NACK. The console sees from the reply that nothing has changed, and the log says why.
    private void Readdress(ArtAddress address, DeviceTable table, Asker asker, Origin from)
    {
        if (address.Locates is { } isOn) node.Locate(isOn, asker);

        var edits = new PortEdits(address, table, applier.NameOf(table.Plan, table.Node));
        bool isChanged = !edits.IsEmpty && desk.Change(table, edits.AddTo, asker) is null;
        if (isChanged && _owed.Count < MostOwed) _owed.TryAdd(from, Clock.Now);
        else polls.AnswerNow(from);
    }

    private void AnnounceTables(DeviceTable table)
    {
        foreach (var (to, packets) in _followers.TakeNews(table, Clock.Now))
        {
            if (table.Plan.Input.Remote != RemoteMode.Off) SendTables(to, packets);
        }
    }

    private void SendTables(Origin to, byte[][] packets)
    {
        if (_tables.TrySpend(packets.Length, Clock.Now)) replies.Send(to, packets);
    }

    private void AnswerOwed()
    {
        if (_owed.Count == 0) return;
        bool isRunning = desk.Table?.Plan == applier.Current.Plan;
        foreach (var (origin, since) in _owed)
        {
            if (!isRunning && Clock.Now - since < LongestOwed) continue;
            _owed.Remove(origin);
            polls.AnswerNow(origin);
        }
    }
}
