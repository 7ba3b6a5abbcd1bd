namespace PixelBridge.Web;

/// <summary>An answer that anyone may ask for, and that is therefore worked out only now and then.</summary>
internal sealed class Cached<T>(TimeSpan life, Func<Task<T>> make)
{
    private readonly Lock _lock = new();
    private Task<T>? _value;
    private object? _basis;
    private TimeSpan _expires;

    /// <param name="basis">What it depends on. It is made anew when that is no longer equal.</param>
    public Task<T> Get(object? basis = null)
    {
        lock (_lock)
        {
            bool isFresh = _value is { IsCompleted: false } || Clock.Now < _expires;
            if (_value is not null && isFresh && Equals(basis, _basis)) return _value;
            _basis = basis;
            _expires = Clock.Now + life;
            return _value = Task.Run(make);
        }
    }

    public void Forget()
    {
        lock (_lock) _value = null;
    }
}
