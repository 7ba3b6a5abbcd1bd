namespace PixelBridge.Dmx.Rdm;

/// <summary>How far each controller has read an answer that takes several replies.</summary>
internal sealed class Overflows
{
    private const int MostKept = 64;

    // A controller that has paused for longer has given up, and is asking anew.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly Dictionary<(Uid Controller, Uid Device), (Pid Pid, int Sent, TimeSpan At)> _places = [];

    /// <summary>The bytes that have been sent. Any other request from the controller to the device ends it.</summary>
    public int Take(in RdmRequest request, TimeSpan now)
    {
        if (!_places.Remove((request.Source, request.Destination), out var place)) return 0;
        return place.Pid == request.Pid && now - place.At < Patience ? place.Sent : 0;
    }

    public void Note(in RdmRequest request, int sent, TimeSpan now)
    {
        if (_places.Count == MostKept) _places.Remove(_places.MinBy(each => each.Value.At).Key);
        _places[(request.Source, request.Destination)] = (request.Pid, sent, now);
    }
}
