namespace PixelBridge.Soak;

/// <summary>The soak's outputs. The main console has the first universes, and the others follow with no gap.</summary>
internal sealed class SoakPatch
{
    private const int GuestUniverses = 8;
    private const int PacedUniverses = 4;
    private const int ShowUniverses = 4;

    public SoakPatch(int universes)
    {
        Universes = universes;
        ConsoleUniverses = universes - PacedUniverses - ShowUniverses;
        Guest = new Wiring(Wiring.GuestGpio, ConsoleUniverses - GuestUniverses + 1, GuestUniverses, "spi");
        Paced = new Wiring(Wiring.PacedGpio, ConsoleUniverses + 1, PacedUniverses, "spi");
        Show = new Wiring(Wiring.ShowGpio, Paced.First + PacedUniverses, ShowUniverses, "spi");
        JudgedDevices = [Wiring.For(Guest.First - 1), [Guest], [Paced], [Show]];
    }

    public int Universes { get; }

    public int ConsoleUniverses { get; }

    public Wiring Guest { get; }

    public Wiring Paced { get; }

    public Wiring Show { get; }

    /// <summary>On the main device. No other output begins in its universe, so RDM lists it alone there.</summary>
    public Wiring Moved { get; } = new(Wiring.MovedGpio, First: 2, Count: 1) { Pixels = 16 };

    /// <summary>The outputs whose levels are judged, by device. The main device comes first.</summary>
    public Wiring[][] JudgedDevices { get; }

    public Wiring[] Judged => [.. JudgedDevices.SelectMany(device => device)];

    public Wiring[] Outputs => [.. Judged, Moved];
}
