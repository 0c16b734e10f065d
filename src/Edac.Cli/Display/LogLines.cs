using Serilog.Core;
using Serilog.Events;

namespace Edac.Cli;

/// <summary>The log as lines for a person.</summary>
internal sealed class LogLines(Action<string> writeLine, bool showTime) : ILogEventSink
{
    /// <summary>An event with this property gets no line.</summary>
    public const string FileOnly = nameof(FileOnly);

    public void Emit(LogEvent logEvent)
    {
        if (logEvent.Properties.ContainsKey(FileOnly))
        {
            logEvent.RemovePropertyIfPresent(FileOnly);
            return;
        }

        var lead = logEvent.Level switch
        {
            >= LogEventLevel.Error => "error: ",
            LogEventLevel.Warning => "warning: ",
            _ => showTime ? $"{logEvent.Timestamp:HH:mm:ss} " : "",
        };
        writeLine(lead + Wording.Printable(logEvent.RenderMessage()));
    }
}
