namespace PixelBridge.Soak;

/// <summary>
/// An RGBW strip that takes whole universes, slot for slot. Its name tells the checking driver which they are.
/// </summary>
internal sealed record Wiring(int Gpio, int First, int Count, string Driver = "pio", string? Node = null)
{
    /// <summary>On a device of its own, since a second source has its own sync.</summary>
    public const int GuestGpio = 10;

    /// <summary>Comes and goes with reloads, so it is rightly black at times.</summary>
    public const int SpareGpio = 27;

    /// <summary>Is moved about by RDM, so its levels are not judged.</summary>
    public const int MovedGpio = 26;

    // Each on a device of its own, since each has its own beat. Not virtual, which gives up real-time priority.
    public const int PacedGpio = 14;
    public const int ShowGpio = 20;

    private const int MostUniverses = 50;

    public int Pixels { get; init; } = Count * Picture.PixelsPerUniverse;

    public static Wiring[] For(int universes)
    {
        IEnumerable<int[]> runs = Enumerable.Range(1, universes).Chunk(MostUniverses);
        IEnumerable<int> gpios = Enumerable.Range(2, MovedGpio - 2).Except([GuestGpio, PacedGpio, ShowGpio]);
        return [.. runs.Zip(gpios, (run, gpio) => new Wiring(gpio, run[0], run.Length))];
    }

    public static string Patch(IEnumerable<Wiring> outputs, string name = "Soak") => $$"""
        name: {{name}}
        input: { protocols: [sacn, artnet, ddp], artnet_priority: 50, remote: edit }
        web: { listen: "0.0.0.0:8080" }
        outputs:
        {{string.Join('\n', outputs.Select(output => output.ToLine()))}}

        """;

    public static int FirstUniverseOf(string outputName) => int.Parse(outputName.Split('-')[^1], null);

    public static bool IsJudged(int gpio) => gpio is not (SpareGpio or MovedGpio);

    /// <summary>Whose frames the pin is there to show.</summary>
    public static Role RoleOn(int gpio) => gpio switch
    {
        PacedGpio => Role.Paced,
        ShowGpio => Role.Show,
        _ => Role.Main,
    };

    private string ToLine()
    {
        string device = $"gpio: {Gpio}, driver: {Driver}, chip: sk6812mini-rgbw, order: rgbw";
        string levels = $"on_loss: blackout, address: {First}/1, pixels: {Pixels}";
        string node = Node is null ? "" : $", node: {Node}";
        return $"  - {{ name: gpio{Gpio}-from-{First}, {device}, {levels}{node} }}";
    }
}
