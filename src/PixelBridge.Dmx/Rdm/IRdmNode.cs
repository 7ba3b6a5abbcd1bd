namespace PixelBridge.Dmx.Rdm;

/// <summary>Who sent a request, and when it came.</summary>
internal readonly record struct Asker(Peer Address, TimeSpan At);

/// <summary>A SET of something that is stored. The parameter says which of the values it has.</summary>
/// <param name="Number">A start slot, the number of a personality or another option, or 1 for reversed.</param>
internal sealed record RdmChange(Pid Pid, int Number = 0, string Label = "", FailMode FailMode = default);

/// <summary>What stands behind the responder. Those that return a <see cref="Nack"/> give null for success.</summary>
internal interface IRdmNode
{
    Version Software { get; }

    IReadOnlyList<RdmSensor> Sensors { get; }

    /// <summary>Their names. They count from 1.</summary>
    IReadOnlyList<string> SelfTests { get; }

    /// <summary>Null if the port-address is not the node's.</summary>
    IReadOnlyList<RdmDevice>? DevicesOn(int portAddress);

    /// <summary>In the sensor's unit; null if it cannot be read.</summary>
    double? Read(RdmDevice device, RdmSensor sensor);

    bool IsIdentifying(RdmDevice device);

    Nack? Identify(IReadOnlyList<RdmDevice> devices, bool isOn, Asker asker);

    bool IsTesting(RdmDevice device);

    /// <param name="test">0 stops it.</param>
    Nack? Test(IReadOnlyList<RdmDevice> devices, int test, Asker asker);

    /// <summary>Changes all of them or none. <see cref="DevicesOn"/> shows the result at once.</summary>
    Nack? Change(IReadOnlyList<RdmDevice> devices, RdmChange change, Asker asker);
}
