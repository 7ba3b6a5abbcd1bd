using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Logging;
using PixelBridge.Reloading;

namespace PixelBridge.Web;

/// <summary>The key that every change through the web needs.</summary>
internal sealed class AccessKey(NodeOptions options, ILogger log)
{
    private volatile string? _value;

    /// <summary>Null before it is loaded, or if none could be stored. Then nothing can be changed.</summary>
    public string? Value => _value;

    /// <summary>Reads it from the state folder, or makes one there.</summary>
    public void Load()
    {
        try
        {
            _value = options.State.ReadOrMakeKey();
        }
        catch (Exception e) when (WriteFailure.Is(e))
        {
            string why = WriteFailure.Explain(e, StateFolder.Remedy);
            log.Warning($"The web page is read-only, since its key cannot be kept {why}.");
        }
    }

    /// <param name="authorization">The header, as it came.</param>
    public bool IsIn(string authorization)
    {
        if (_value is not { } key || authorization.Split(' ', 2) is not [var scheme, var given]) return false;
        if (!scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)) return false;
        byte[] offered = Encoding.UTF8.GetBytes(given.Trim());
        return CryptographicOperations.FixedTimeEquals(offered, Encoding.UTF8.GetBytes(key));
    }
}
