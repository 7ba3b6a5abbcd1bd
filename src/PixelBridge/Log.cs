using Microsoft.Extensions.Logging;

namespace PixelBridge;

/// <summary>People read the log, and nothing writes to it per packet, so its messages are plain sentences.</summary>
internal static partial class Log
{
    public static void Information(this ILogger logger, string message) => Write(logger, LogLevel.Information, message);

    public static void Warning(this ILogger logger, string message) => Write(logger, LogLevel.Warning, message);

    public static void Error(this ILogger logger, string message) => Write(logger, LogLevel.Error, message);

    [LoggerMessage("{Message}")]
    private static partial void Write(ILogger logger, LogLevel level, string message);
}
