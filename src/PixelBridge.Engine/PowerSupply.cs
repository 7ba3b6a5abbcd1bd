using PixelBridge.Patching.Plans;

namespace PixelBridge.Engine;

/// <summary>
/// A current budget that several strips share, all scaled alike. Strips on different devices change at different
/// moments, so a strip takes more only once the others have really given it up. Currents are milliamps above idle.
/// </summary>
internal sealed class PowerSupply(SupplyPlan plan)
{
    private const double VisibleChange = 0.001;

    private readonly List<Strip> _strips = [];
    private double _room = plan.Amps * 1000;

    public void Add(Strip strip)
    {
        _strips.Add(strip);
        _room -= strip.Plan.Current.Idle;
    }

    /// <summary>Brings the other devices' loads up to date, so that all are scaled for one console frame.</summary>
    public void ShadeOthers(DeviceOutputs device, TimeSpan now)
    {
        foreach (Strip strip in _strips)
        {
            if (strip.Device != device) strip.Shade(now);
        }
    }

    /// <summary>What a strip can count on: its share, as far as it draws that already.</summary>
    public double KeptBy(Strip strip) => Math.Min(ShareOf(strip.Load), strip.Load.ShownMilliamps);

    public double AllowanceOf(Strip strip)
    {
        double free = _room;
        foreach (Strip other in _strips)
        {
            if (other == strip) continue;

            // The strips of one device latch together, so there the old frame no longer counts.
            double sending = other.Load.SendingMilliamps;
            free -= other.Device == strip.Device ? sending : Math.Max(other.Load.ShownMilliamps, sending);
        }

        // After a reload has lowered the budget, the others' old frames alone may fill it.
        return Math.Max(KeptBy(strip), Math.Min(free, ShareOf(strip.Load)));
    }

    /// <summary>After a device's frame: the other devices send again if their share has changed.</summary>
    public void Rebalance(DeviceOutputs sent)
    {
        foreach (Strip strip in _strips)
        {
            if (strip.Device == sent) continue;
            StripLoad load = strip.Load;
            double share = ShareOf(load);
            bool looksDifferent = Math.Abs(load.ScaleFor(share) - load.Scale) > VisibleChange * load.Scale;
            if (looksDifferent || load.SendingMilliamps > share + VisibleChange) strip.Device.Refresh();
        }
    }

    private double ShareOf(StripLoad load)
    {
        double wanted = 0;
        double rounding = 0;
        foreach (Strip each in _strips)
        {
            wanted += each.Load.WantedMilliamps;
            rounding += each.Load.RoundingMilliamps;
        }

        // With room for every strip to round up, the thousandth keeps an exact fit from counting as a tight one.
        const double Spare = 1 + VisibleChange;
        if (wanted + rounding * Spare <= _room) return load.WantedMilliamps + load.RoundingMilliamps * Spare;
        return wanted > _room ? load.WantedMilliamps * _room / wanted : load.WantedMilliamps;
    }
}
