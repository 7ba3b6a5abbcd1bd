using PixelBridge.Dmx;
using PixelBridge.Dmx.Rdm;
using PixelBridge.Loop;
using PixelBridge.Network;
using PixelBridge.Patching;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;

namespace PixelBridge.Remote;

/// <summary>A sound patch with a console's changes, which the files do not have yet.</summary>
/// <param name="Basis">The stored patch that they were made in.</param>
internal sealed record UnsavedPatch(KeptPatch Basis, PatchResult Result);

/// <summary>
/// The patch as consoles see it: the one that runs, with their changes ahead of the show and the files. The responder
/// reads and changes it, and so never waits for a reload or the card; <see cref="DeskSaver"/> does the rest.
/// </summary>
internal sealed class DeskPatch(NodeOptions options, PatchKeeper keeper, PatchStore store, DeskLog log)
{
    // A console that waits for each answer is slowed down rather than refused. One that does not has left a queue.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan LongestQueued = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();

    // A collection stops the show's threads too, and comes every 4 MB.
    private readonly Allowance _garbage = new(atOnce: 64e6, perSecond: 4e6);
    private volatile UnsavedPatch? _unsaved;
    private volatile DeviceTable? _table;
    private volatile string? _trouble;
    private long _changes;

    /// <summary>Set by a change, a new list of devices, and a reload.</summary>
    public Signal Changed { get; } = keeper.Subscribe();

    public UnsavedPatch? Unsaved => _unsaved;

    /// <summary>How many changes consoles have made.</summary>
    public long Changes => Interlocked.Read(ref _changes);

    /// <summary>Why the unsaved patch cannot be run or saved. No more changes are taken meanwhile.</summary>
    public string? Trouble
    {
        get => _trouble;
        set => _trouble = value;
    }

    /// <summary>Null until it is first needed.</summary>
    public DeviceList? Devices => _table?.List;

    /// <summary>Null while no patch runs.</summary>
    public DeviceTable? Table
    {
        get
        {
            if (_table is { } table && table.Plan == Newest?.Plan) return table;
            lock (_gate) return Newest is { } newest ? TableOf(newest.Plan!) : null;
        }
    }

    private PatchResult? Newest => _unsaved?.Result ?? keeper.Kept?.Result;

    /// <summary>For the responder. Null if the change is made, or is none.</summary>
    /// <param name="table">What the change was worked out from.</param>
    public Nack? Change(DeviceTable table, Action<PatchChange> gather, Asker asker)
    {
        try
        {
            CheckIsOpen(table.Plan);
            TimeSpan wait = WaitFor(asker);
            var change = new PatchChange(table);
            _garbage.SpendGarbageOf(() => gather(change));
            if (change.Notes.Count == 0) return null;

            Thread.Sleep(wait);
            _garbage.SpendGarbageOf(() => Make(change));
            foreach (var (what, to) in change.Notes.Distinct()) log.Changed(asker.Address, what, to);
            Interlocked.Increment(ref _changes);
            Changed.Set();
            return null;
        }
        catch (RefusalException e)
        {
            log.Refused(asker.Address, e.Message);
            return e.Reason;
        }
    }

    /// <summary>Puts another in its place, unless a console has changed it since.</summary>
    /// <param name="next">Null if the stored patch is to stand as it is.</param>
    public bool TryReplace(UnsavedPatch known, UnsavedPatch? next)
    {
        lock (_gate)
        {
            if (!ReferenceEquals(_unsaved, known)) return false;
            _unsaved = next;
            return true;
        }
    }

    /// <summary>The files have it now. Changes that have come since then stay unsaved.</summary>
    public void NoteSaved(UnsavedPatch saved)
    {
        lock (_gate) _unsaved = ReferenceEquals(_unsaved, saved) ? null : _unsaved! with { Basis = keeper.Kept! };
    }

    private void CheckIsOpen(Plan plan)
    {
        if (plan.Input.Remote != RemoteMode.Edit)
            throw new RefusalException(Nack.WriteProtected, "to allow it, set 'remote: edit' under 'input'");
        if (keeper.State.Condition != PatchCondition.Ok)
            throw new RefusalException(Nack.WriteProtected, "the patch file is not the one that runs; see the status");
        if (Trouble is { } trouble) throw new RefusalException(Nack.HardwareFault, trouble.TrimEnd('.'));
    }

    private TimeSpan WaitFor(Asker asker)
    {
        TimeSpan wait = _garbage.FreeAt - Clock.Now;
        if (wait <= TimeSpan.Zero) return TimeSpan.Zero;
        if (Clock.Now - asker.At > LongestQueued)
            throw new RefusalException(Nack.BufferFull, "changes are coming too fast; try again");
        return Times.Earlier(wait, LongestWait);
    }

    private void Make(PatchChange change)
    {
        lock (_gate)
        {
            KeptPatch basis = _unsaved?.Basis ?? keeper.Kept!;
            PatchResult before = _unsaved?.Result ?? basis.Result;
            if (before.Plan != change.Table.Plan)
                throw new RefusalException(Nack.BufferFull, "the patch was being reloaded; try again");

            PatchResult after = change.EditsText ? change.MakeIn(before, store) : before;
            NodePlan node = after.Plan!.NodeOf(options.Host)!;
            DeviceRecord Changed(DeviceRecord record, DeskSegment segment) => record with
            {
                Likeness = Likeness.Of(segment),
                Choice = change.Choices.GetValueOrDefault(segment.Place, record.Choice),
            };

            // Every segment has kept its place, so there is nothing to guess.
            DeviceList list = change.Table.List;
            list = list with { Records = [.. list.Records.Zip(DeskSegment.AllOf(node), Changed)] };
            _table = new DeviceTable(after.Plan, node, list);
            if (change.EditsText) _unsaved = new UnsavedPatch(basis, after);
        }
    }

    private DeviceTable TableOf(Plan plan)
    {
        if (_table is { } known && known.Plan == plan) return known;
        NodePlan node = plan.NodeOf(options.Host)!;
        DeviceList list = _table?.List ?? ReadDevices();
        Likeness[] segments = Array.ConvertAll(DeskSegment.AllOf(node), Likeness.Of);
        _table = new DeviceTable(plan, node, list with { Records = DeviceRecord.Follow(list.Records, segments) });
        Changed.Set();
        return _table;
    }

    private DeviceList ReadDevices()
    {
        DeviceList? stored = DeviceList.Read(options.State.DevicesPath);
        return new DeviceList(DeviceList.MachineOf(options.System, stored?.Machine, Link.All), stored?.Records ?? []);
    }
}
