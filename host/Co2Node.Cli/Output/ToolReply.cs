using System.Globalization;
using System.Text.Json.Nodes;
using Co2Node.Commands;
using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Storage;
using Spectre.Console;

namespace Co2Node.Cli.Output;

/// <summary>Shows the firmware's readings and command results as text or JSON.</summary>
internal sealed class ToolReply(Terminal terminal, bool isJson, bool isSimulated) : IReply
{
    private readonly JsonObject _merged = [];

    /// <summary>The values are the fields of one JSON object, not an object each.</summary>
    public bool MergesValues { get; init; }

    public bool IsConfirmed { get; init; }

    /// <summary>Whether a question is still without its answer, so that nothing has been done yet.</summary>
    public bool IsAsking { get; private set; }

    /// <summary>Sees every reading that is shown.</summary>
    public Action<LogEntry>? Watcher { get; set; }

    public Action<double>? ProgressBar { get; set; }

    public void Show(LogEntry entry)
    {
        Watcher?.Invoke(entry);
        if (isJson)
        {
            WriteJson(JsonLines.Of(entry));
        }
        else if (terminal.Screen is { } screen && entry.State != ReadingState.Ok)
        {
            screen.MarkupLine($"[{(entry.HasPpm ? "yellow" : "red")}]{Markup.Escape(EntryText.Line(entry))}[/]");
        }
        else
        {
            WriteLine(EntryText.Line(entry));
        }
    }

    public void Note(string text) => terminal.Note(text);

    public void Value(string name, string? value, string unit, bool isNumber)
    {
        if (!isJson)
        {
            WriteLine($"{name + ":",-28} {(value is null ? "-" : $"{value} {unit}".TrimEnd())}");
            return;
        }

        JsonNode? node = value is not null && isNumber ? decimal.Parse(value, CultureInfo.InvariantCulture) : value;
        if (MergesValues)
        {
            string suffix = unit switch { "h" => "Hours", "s" => "Seconds", "ppm" => "Ppm", _ => "" };
            _merged[JsonLines.FieldName(name) + suffix] = node;
        }
        else
        {
            WriteJson(new JsonObject { ["name"] = name, ["value"] = node, ["unit"] = unit });
        }
    }

    public void Found(int address, string model)
    {
        string line = $"address {address} (0x{address:X2}): {model}";
        if (isJson)
        {
            WriteJson(new JsonObject { ["address"] = address, ["model"] = model });
        }
        else if (terminal is { Screen: not null, ErrorScreen: { } withBar })
        {
            // Only the console that draws the bar can keep it below the line.
            withBar.WriteLine(line);
        }
        else
        {
            WriteLine(line);
        }
    }

    public void Progress(int done, int total) => ProgressBar?.Invoke((double)done / total);

    /// <summary>A script has nobody to ask, and has spelled out what it wants.</summary>
    public bool Confirm(string question)
    {
        if (IsConfirmed || terminal.Keyboard is not { } keyboard)
        {
            return true;
        }

        terminal.Error.Write($"{question} Go ahead? [y/N] ");
        var typing = Task.Run(keyboard.ReadLine).WaitAsync(terminal.Stop);
        Task.WaitAny(typing);
        IsAsking = typing.IsCanceled;
        if (IsAsking)
        {
            // No Enter has ended the question's line.
            terminal.Error.WriteLine();
        }

        string? answer = typing.GetAwaiter().GetResult();
        return answer?.Trim().ToUpperInvariant() is "Y" or "YES";
    }

    public void Fail(string message) => terminal.Fail(message);

    /// <summary>Prints the merged values of a command that has succeeded.</summary>
    public void Finish()
    {
        if (_merged.Count > 0)
        {
            WriteJson(_merged);
        }
    }

    private void WriteJson(JsonObject json)
    {
        if (isSimulated)
        {
            json["simulated"] = true;
        }

        WriteLine(json.ToJsonString());
    }

    private void WriteLine(string line)
    {
        terminal.Out.WriteLine(line);
        if (!isSimulated)
        {
            terminal.Out.Flush();
        }
    }
}
