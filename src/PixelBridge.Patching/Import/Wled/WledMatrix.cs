namespace PixelBridge.Patching.Import;

/// <summary>One panel of WLED's picture. X and Y are those of its top left, from 0.</summary>
internal sealed class WledPanel(Json panel)
{
    private const int Most = ushort.MaxValue / 2;

    public int X { get; } = panel["x"].Whole(0, 0, Most);

    public int Y { get; } = panel["y"].Whole(0, 0, Most);

    public int Width { get; } = panel["w"].Whole(0, 0, Most);

    public int Height { get; } = panel["h"].Whole(0, 0, Most);

    public bool IsVertical { get; } = panel["v"].IsOn();

    public bool Snakes { get; } = panel["s"].IsOn();

    /// <summary>The pixels that the wire passes before it moves to the next row or column.</summary>
    public int LineLength => IsVertical ? Height : Width;

    /// <summary>In the order of the wire.</summary>
    public IEnumerable<(int X, int Y)> Places()
    {
        bool fromRight = panel["r"].IsOn();
        bool fromBottom = panel["b"].IsOn();
        for (int pixel = 0; pixel < Width * Height; pixel++)
        {
            var (line, along) = Math.DivRem(pixel, LineLength);
            if (Snakes && line % 2 == 1) along = LineLength - 1 - along;
            var (column, row) = IsVertical ? (line, along) : (along, line);
            yield return (X + (fromRight ? Width - 1 - column : column), Y + (fromBottom ? Height - 1 - row : row));
        }
    }
}

/// <summary>WLED's 2D set-up. Its panels take the LEDs in turn, whichever outputs those are on.</summary>
internal sealed class WledMatrix
{
    private const int MostOnASide = 255;
    private const int MostPanels = 64;

    private WledMatrix(WledPanel[] panels)
    {
        Width = panels.Max(panel => panel.X + panel.Width);
        Height = panels.Max(panel => panel.Y + panel.Height);
        var leds = panels.SelectMany(panel => panel.Places(), (panel, at) => (panel, at.Y * Width + at.X));
        Leds = [.. leds.Take(ushort.MaxValue)];
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>For each LED on a panel, its cell of the picture.</summary>
    public (WledPanel Panel, int Cell)[] Leds { get; }

    /// <summary>Null if there is none, or WLED did not put received data through it.</summary>
    public static WledMatrix? Read(Json matrix, Json live, Draft draft)
    {
        if (!matrix.Exists || !live["rlm"].IsOn(absent: true)) return null;
        int count = matrix["mpc"].Whole(1, 0, MostPanels);
        WledPanel[] panels = [.. matrix["panels"].Items.Take(count).Select(panel => new WledPanel(panel))];
        if (panels.Length > 0 && panels.All(panel => panel.Width > 0 && panel.Height > 0))
        {
            var read = new WledMatrix(panels);
            if (read is { Width: > 1 and <= MostOnASide, Height: > 1 and <= MostOnASide }) return read;
        }
        draft.Warn("the 2D matrix is left out, as its panels have no sizes that fit", "set 'matrix' yourself");
        return null;
    }
}
