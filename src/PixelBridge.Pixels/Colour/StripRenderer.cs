using System.Numerics;
using System.Runtime.InteropServices;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Mapping;

namespace PixelBridge.Pixels.Colour;

/// <summary>
/// One strip from channels to wire bytes, without allocating. Fill <see cref="Channels"/> and call <see cref="Commit"/>
/// for each frame received; call <see cref="Shade"/> and then <see cref="Write"/> for each frame sent.
/// </summary>
public sealed class StripRenderer
{
    /// <summary>In <see cref="Loss"/>: the cell has had no signal yet, and shows the start's colour.</summary>
    internal const float AtStart = -1;

    private readonly StripMap _map;
    private readonly ColourSettings _colour;
    private readonly CurrentModel? _current;
    private readonly bool _plain;
    private readonly byte[] _channels;
    private readonly float[] _loss;
    private readonly float[] _pixelsInCell;
    private readonly SegmentShader[] _shaders;
    private readonly Quantiser? _quantiser;
    private readonly Vector4 _gain;
    private readonly Vector4 _look;
    private readonly Vector4 _startLook;

    // Light has one more cell, which stays dark, for skipped pixels. Smoothing glides it from _from to _to.
    private readonly Vector4[] _light;
    private readonly Vector4[] _from;
    private readonly Vector4[] _to;
    private readonly GlideTime _glideTime = new();
    private TimeSpan _committedAt;
    private TimeSpan _glideStart;
    private TimeSpan _glideLength;
    private bool _fresh = true;
    private bool _shaded;
    private bool _gliding;
    private bool _dithering;
    private bool _anyLost;
    private double _load;

    /// <param name="hasMaster">Some segment's master is fed. The others stay at full.</param>
    /// <param name="current">Given only if the strip has a budget, since counting costs time.</param>
    /// <param name="canLose">
    /// Signal loss changes the look. A strip that only ever copies levels needs no room for light.
    /// </param>
    public StripRenderer(StripMap map, ColourSettings colour, bool hasMaster, CurrentModel? current, bool canLose)
    {
        // Here, and not at the first frame, which is drawn on a real-time thread.
        map.BuildTables();

        _map = map;
        _colour = colour;
        _current = current;
        _plain = map.IsDirect && !colour.ChangesLevels && !hasMaster && current is null;
        _channels = PixelMemory.Of<byte>(map.ChannelRow);
        _channels.AsSpan(map.MasterChannel(0), map.Segments.Count).Fill(255);
        _loss = PixelMemory.Of<float>(canLose ? map.Cells : 0);
        _pixelsInCell = PixelMemory.Of<float>(current is null ? 0 : map.Cells + 1);
        if (current is not null)
        {
            foreach (int cell in map.CellOfPixel) _pixelsInCell[cell]++;
        }

        double Light(double level) => 255 * Math.Pow(Math.Min(level, 255) / 255, colour.Gamma);
        float[] gamma = [.. Enumerable.Range(0, 257).Select(level => (float)Light(level))];
        _shaders = [.. map.Segments.Select(segment => new SegmentShader(segment, map, gamma))];
        _quantiser = _plain && !canLose ? null : new Quantiser(map, colour.LeastDithered);
        _gain = DieVector.Of(map.Order, die => colour.Brightness * colour.Balance.GetValueOrDefault(die, 1));
        bool wwa = map.Chip.Family == ChipFamily.Wwa;

        // As with 'channels: it', gamma bends a colour temperature's level and not its mix.
        double DieLight(HexColour look, char die) => look.Temperature is { } white
            ? Light(255 * white.Level) * white.ShareOf(die, wwa)
            : Light(look.LevelOf(die, wwa));
        Vector4 LightOf(HexColour look) => _gain * DieVector.Of(map.Order, die => DieLight(look, die));
        _look = LightOf(colour.LossLook);
        _startLook = LightOf(colour.StartLook ?? default);
        _light = _quantiser is null ? [] : PixelMemory.Of<Vector4>(map.Cells + 1);
        _from = colour.Smooth ? PixelMemory.Of<Vector4>(_light.Length) : [];
        _to = colour.Smooth ? PixelMemory.Of<Vector4>(_light.Length) : _light;
    }

    /// <summary>Laid out as <see cref="StripMap"/> says.</summary>
    public Span<byte> Channels => _channels;

    /// <summary>For each cell: how far it has gone, from 0 to 1, towards the look for a lost signal.</summary>
    public Span<float> Loss => _loss;

    /// <summary>The next frame would differ even if nothing new were received.</summary>
    public bool IsMoving => _gliding || _dithering;

    private bool CopiesLevels => _plain && !_anyLost;

    public void Commit(TimeSpan now, bool anyLost)
    {
        _glideTime.NoteGap(now - _committedAt);
        _committedAt = now;
        _fresh = true;
        _anyLost = anyLost;
    }

    /// <summary>Works out the light to show now. Returns its load in milliamps, if the strip has a budget.</summary>
    public double Shade(TimeSpan now)
    {
        if (CopiesLevels || !(_fresh || _gliding)) return _load;
        if (_fresh) ShadeCells();
        if (_gliding) GlideTo(now);
        _load = _current is null ? 0 : Load(_current);
        return _load;
    }

    /// <param name="scale">From 0 to 1, to meet a current budget.</param>
    /// <param name="roundDown">There is no current to spare for rounding up.</param>
    public void Write(Span<byte> wire, double scale = 1, bool roundDown = false)
    {
        _dithering = false;
        if (CopiesLevels) _map.Copy(_channels, wire);
        else _dithering = _quantiser!.Write(_light, (float)scale, RoundingFor(roundDown), wire);
        _map.ToSegmentOrders(wire);
    }

    private Rounding RoundingFor(bool roundDown)
    {
        if (roundDown) return Rounding.Down;
        return _colour.Dither ? Rounding.Dither : Rounding.Nearest;
    }

    private void ShadeCells()
    {
        // The next glide starts from where this one had got to, whether or not the strip had time to show that.
        if (_gliding) GlideTo(_committedAt);
        for (int segment = 0; segment < _shaders.Length; segment++)
            _shaders[segment].Shade(_channels, _gain * (_channels[_map.MasterChannel(segment)] / 255f), _to);
        if (_anyLost) ApplyLoss();
        if (_colour.Smooth)
        {
            // The first frame has nothing to glide from: after a reload the strip already shows it.
            if (!_shaded) _to.CopyTo(_light, 0);
            _light.CopyTo(_from, 0);
            _glideStart = _committedAt;
            _glideLength = _glideTime.Length;
            _gliding = !MemoryMarshal.AsBytes(_from.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(_to.AsSpan()));
        }
        _fresh = false;
        _shaded = true;
    }

    private void ApplyLoss()
    {
        float progress = 0;
        float kept = 1;
        Vector4 look = _look;
        for (int cell = 0; cell < _loss.Length; cell++)
        {
            if (_loss[cell] != progress)
            {
                progress = _loss[cell];

                // Through gamma, so that it looks like the console's own fade.
                kept = MathF.Pow(1 - Math.Abs(progress), (float)_colour.Gamma);
                look = progress == AtStart ? _startLook : _look;
            }
            _to[cell] = _to[cell] * kept + look * (1 - kept);
        }
    }

    private void GlideTo(TimeSpan time)
    {
        float progress = (float)((time - _glideStart) / _glideLength);
        _gliding = progress < 1;
        progress = Math.Min(progress, 1);
        Vector4[] light = _light;
        Vector4[] from = _from;
        Vector4[] to = _to;
        for (int cell = 0; cell < light.Length; cell++) light[cell] = from[cell] * (1 - progress) + to[cell] * progress;
    }

    private double Load(CurrentModel current)
    {
        if (current.IsInSeries) return current.SeriesLoadOf(_light, _pixelsInCell);

        // Summed in short runs, since a float that has grown large would drop the fractions.
        const int Run = 64;
        double load = 0;
        for (int first = 0; first < _light.Length; first += Run)
        {
            ReadOnlySpan<Vector4> cells = _light.AsSpan(first, Math.Min(Run, _light.Length - first));
            ReadOnlySpan<float> pixels = _pixelsInCell.AsSpan(first, cells.Length);
            Vector4 levels = Vector4.Zero;
            for (int cell = 0; cell < cells.Length; cell++) levels += cells[cell] * pixels[cell];
            load += Vector4.Dot(levels, current.PerLevel);
        }
        return load;
    }
}
