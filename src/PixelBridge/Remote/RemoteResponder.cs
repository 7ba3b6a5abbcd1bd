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

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(20);

    // Art-Net gives a node three seconds to answer.
    private static readonly TimeSpan LongestOwed = TimeSpan.FromSeconds(2.5);

    // One request may ask for 32 tables. This is every universe's twice over, and then as many packets as RDM gets.
    private readonly Allowance _tables = new(atOnce: 2048, perSecond: 500);

    // Those whose ArtAddress is answered once it has reached the show, and since when.
    private readonly Dictionary<Origin, TimeSpan> _owed = [];
    private RdmResponder? _rdm;

    protected override void Run(CancellationToken stopping)
    {
        TimeSpan nextLook = Times.Never;
        while (true)
        {
            if (loop.Questions.Remote.Take(nextLook, stopping) is { } request) Answer(request);
            if (Clock.Now >= nextLook) AnswerOwed();
            if (_owed.Count == 0) nextLook = Times.Never;
            else if (nextLook == Times.Never || Clock.Now >= nextLook) nextLook = Clock.Now + LookEvery;
        }
    }

    private void Answer(Request request)
    {
        // A request may have waited in the queue while the patch shut consoles out.
        if (desk.Table is not { Plan.Input.Remote: not RemoteMode.Off } table) return;
        var asker = new Asker(request.From.Sender, request.At);
        if (ArtAddress.Read(request.Packet) is { } address) Readdress(address, table, asker, request.From);

        foreach (int portAddress in ArtRdm.TablesAskedBy(request.Packet))
        {
            byte[][] packets = table.PacketsOf(portAddress);
            if (packets.Length > 0 && _tables.TrySpend(packets.Length, Clock.Now))
                replies.Send(Protocol.ArtNet, request.From, packets);
        }

        _rdm ??= new RdmResponder(node);
        if (ArtRdm.Answer(request.Packet, _rdm, asker) is { } reply) replies.Send(Protocol.ArtNet, request.From, reply);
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

    private void AnswerOwed()
    {
        bool isRunning = desk.Table?.Plan == applier.Current.Plan;
        foreach (var (origin, since) in _owed)
        {
            if (!isRunning && Clock.Now - since < LongestOwed) continue;
            _owed.Remove(origin);
            polls.AnswerNow(origin);
        }
    }
}
