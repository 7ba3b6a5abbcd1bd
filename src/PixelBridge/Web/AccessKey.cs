using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Logging;
using PixelBridge.Reloading;

namespace PixelBridge.Web;

/// <summary>The key that every change through the web needs.</summary>
internal sealed class AccessKey(NodeOptions options, ILogger log)
{
    private readonly Lock _claiming = new();
    private volatile string? _value;
    private volatile bool _isUnclaimed;

    /// <summary>Null before it is loaded, or while there is none. Then nothing can be changed.</summary>
    public string? Value => _value;

    /// <summary>The node came from the image, and has had no key yet.</summary>
    public bool IsUnclaimed => _isUnclaimed;

    /// <summary>Reads it from the state folder, or makes one there unless a visitor is to choose it.</summary>
    public void Load()
    {
        StateFolder state = options.State;
        try
        {
            _isUnclaimed = state.IsUnclaimed && state.ReadKey() is null;
            if (_isUnclaimed) return;
            _value = state.ReadOrMakeKey();

            // A power cut during a claim may have left it, and deleting the key would then open the node again.
            state.EndUnclaimed();
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            string why = WriteFailure.Explain(e, StateFolder.Remedy);
            log.Warning($"The web page is read-only, since its key cannot be kept {why}.");
        }
    }

    /// <summary>False if someone else was first.</summary>
    /// <exception cref="IOException">It cannot be stored.</exception>
    public bool TryClaim(string key)
    {
        lock (_claiming)
        {
            if (!_isUnclaimed) return false;
            options.State.SaveKey(key);
            _value = key;
            _isUnclaimed = false;
            options.State.EndUnclaimed();
            return true;
        }
    }

    /// <param name="authorization">The header, as it came. The key in it may be percent-encoded.</param>
    public bool IsIn(string authorization)
    {
        if (_value is not { } key || authorization.Split(' ', 2) is not [var scheme, var given]) return false;
        if (!scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)) return false;
        return Matches(given, key) || Matches(Uri.UnescapeDataString(given), key);
    }

    private static bool Matches(string given, string key) =>
        CryptographicOperations.FixedTimeEquals(Fold(given), Fold(key));

    // Phones put a capital first, and labels are written in capitals.
    private static byte[] Fold(string key) => Encoding.UTF8.GetBytes(key.Trim().ToLowerInvariant());
}
