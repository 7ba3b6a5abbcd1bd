using PixelBridge.Patching.Plans;

namespace PixelBridge.Show;

/// <summary>
/// A current budget that several strips share, all scaled alike. Strips on different devices change at different moments, so a strip
/// takes more only once the others have really given it up.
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

    /// <summary>Brings the loads of the strips on other devices up to date, so that all are scaled for the same console frame.</summary>
    public void ShadeOthers(Lane lane, TimeSpan now)
    {
        foreach (Strip strip in _strips)
        {
            if (strip.Lane != lane) strip.Shade(now);
        }
    }

    /// <summary>What a strip can count on: its share, as far as it draws that already.</summary>
    public double KeptBy(Strip strip) => Math.Min(ShareOf(strip), strip.Shown);

    public double AllowanceOf(Strip strip)
    {
        double free = _room;
        foreach (Strip other in _strips)
        {
            // The strips of one lane latch together, so there the old frame no longer counts.
            if (other != strip) free -= other.Lane == strip.Lane ? other.Sending : Math.Max(other.Shown, other.Sending);
        }

        // After a reload has lowered the budget, the others' old frames alone may fill it.
        return Math.Max(KeptBy(strip), Math.Min(free, ShareOf(strip)));
    }

    /// <summary>After a lane's frame: the other lanes send again if their share has changed.</summary>
    public void Rebalance(Lane sent)
    {
        foreach (Strip strip in _strips)
        {
            if (strip.Lane == sent) continue;
            double share = ShareOf(strip);
            if (Math.Abs(strip.ScaleFor(share) - strip.Scale) > VisibleChange * strip.Scale || strip.Sending > share + VisibleChange)
                strip.Lane.Refresh();
        }
    }

    private double ShareOf(Strip strip)
    {
        double wanted = 0, rounding = 0;
        foreach (Strip each in _strips) (wanted, rounding) = (wanted + each.Wanted, rounding + each.Plan.Current.RoundingLoad);

        // With room for every strip to round up, the thousandth keeps an exact fit from counting as a tight one.
        if (wanted + rounding * (1 + VisibleChange) <= _room) return strip.Wanted + strip.Plan.Current.RoundingLoad * (1 + VisibleChange);
        return wanted > _room ? strip.Wanted * _room / wanted : strip.Wanted;
    }
}
