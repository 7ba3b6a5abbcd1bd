using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using PixelBridge.Patching;

namespace PixelBridge.Running;

/// <summary>The log is read by people, and nothing writes to it per packet, so its messages are plain sentences.</summary>
internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "{Message}")]
    public static partial void Information(this ILogger logger, string message);

    [LoggerMessage(LogLevel.Warning, "{Message}")]
    public static partial void Warning(this ILogger logger, string message);

    [LoggerMessage(LogLevel.Error, "{Message}")]
    public static partial void Error(this ILogger logger, string message);
}

/// <summary>One line a message, led by its syslog priority for the journal, or else by the time.</summary>
internal sealed class LogFormat(bool journal) : ConsoleFormatter(nameof(LogFormat))
{
    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var (priority, word) =
            logEntry.LogLevel switch { >= LogLevel.Error => (3, "error: "), LogLevel.Warning => (4, "warning: "), _ => (6, "") };
        string message = $"{logEntry.Formatter(logEntry.State, logEntry.Exception)} {logEntry.Exception}".TrimEnd();
        textWriter.WriteLine((journal ? $"<{priority}>" : $"{DateTime.Now:HH:mm:ss} {word}") + Phrases.Printable(message));
    }
}
