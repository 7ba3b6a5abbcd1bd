using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using PixelBridge.Patching;

namespace PixelBridge.Hosting;

/// <summary>One line a message, led by its syslog priority for the journal, or else by the time.</summary>
internal sealed class LogFormat(bool journal) : ConsoleFormatter(nameof(LogFormat))
{
    public override void Write<TState>(
        in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var (priority, word) = logEntry.LogLevel switch
        {
            >= LogLevel.Error => (3, "error: "),
            LogLevel.Warning => (4, "warning: "),
            _ => (6, ""),
        };
        string lead = journal ? $"<{priority}>" : $"{DateTime.Now:HH:mm:ss} {word}";
        string message = $"{logEntry.Formatter(logEntry.State, logEntry.Exception)} {logEntry.Exception}".TrimEnd();
        textWriter.WriteLine(lead + Phrases.Printable(message));
    }
}
