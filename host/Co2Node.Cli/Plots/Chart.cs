using Co2Node.Cli.History;
using ScottPlot;
using SkiaSharp;

namespace Co2Node.Cli.Plots;

/// <summary>CO2 over time: a title, a legend, and between them a panel for each sensor.</summary>
internal sealed class Chart
{
    public const int UsualHeight = 500;

    private const int MostPanelsInAColumn = 6;
    private const int LeastPanelWidth = 380;
    private const int PanelHeight = 160;
    private const int LeastPanelHeight = 120;
    private const int FrameHeight = 130;
    private const int SmallTextSize = 13;

    // A panel keeps this much free around itself, and so may reach as far into the frame's own margin.
    private const int PanelMargin = 10;

    private static readonly Color Ink = Color.FromHex("#1F3A5F");
    private static readonly ScottPlot.Palettes.Category10 Palette = new();
    private static readonly string[] SansFonts =
        ["Segoe UI", "Helvetica", "Noto Sans", "DejaVu Sans", "Liberation Sans"];

    private readonly Traces _traces;
    private readonly string _title;
    private readonly Trace[][] _panels;
    private readonly Panel _panel;
    private readonly int _columns;
    private readonly int _rows;
    private readonly int _width;
    private readonly int _height;

    /// <param name="traces">At least one.</param>
    /// <param name="title">Plain text.</param>
    /// <param name="width">In pixels.</param>
    /// <param name="height">Null for as much as the panels need.</param>
    public Chart(Traces traces, string title, int width, int? height)
    {
        (_traces, _title, _width) = (traces, title, width);
        int count = traces.All.Count;
        _columns = Math.Min(((count - 1) / MostPanelsInAColumn) + 1, width / LeastPanelWidth);
        _rows = ((count - 1) / _columns) + 1;
        _height = height ?? Math.Max(UsualHeight, FrameHeight + (_rows * PanelHeight));
        IsCrowded = count > 1 && _height < FrameHeight + (_rows * LeastPanelHeight);
        (_columns, _rows) = IsCrowded ? (1, 1) : (_columns, _rows);
        _panels = [.. traces.All.Chunk(IsCrowded ? count : 1)];
        _panel = new Panel(traces, width / _columns);
    }

    /// <summary>The height that was asked for has room for one panel only, which the sensors share.</summary>
    public bool IsCrowded { get; }

    public void WritePng(Stream file)
    {
        using var surface = SKSurface.Create(new SKImageInfo(_width, _height));
        Draw(surface.Canvas);
        using var image = surface.Snapshot();
        using var png = image.Encode();
        png.SaveTo(file);
    }

    public void WriteSvg(Stream file)
    {
        // Skia cannot pass on the exception of a stream that fails under it.
        using var svg = new MemoryStream();
        using (var stream = new SKManagedWStream(svg))
        using (var canvas = SKSvgCanvas.Create(SKRect.Create(_width, _height), stream))
        {
            Draw(canvas);
        }

        svg.WriteTo(file);
    }

    private static void SetTitle(Plot plot, string text)
    {
        plot.Title(text);
        plot.Axes.Title.Label.FontName = FontFor(text);
    }

    /// <summary>The usual font, unless it lacks the script.</summary>
    private static string FontFor(string text)
    {
        using var font = new SKFont(SKTypeface.FromFamilyName(Fonts.Default));
        return font.ContainsGlyphs(text) ? Fonts.Default : Fonts.Detect(text);
    }

    /// <summary>A plot's first rendering finds its layout and then draws again, which would show through.</summary>
    private static void Render(Plot plot, SKCanvas canvas, PixelRect place)
    {
        using var nowhere = new SKNoDrawCanvas((int)place.Right, (int)place.Bottom);
        plot.Render(nowhere, place);
        plot.Render(canvas, place);
    }

    private static LegendItem Line(string text, Color colour, float width = Panel.LineWidth) =>
        new() { LabelText = text, LabelFontName = FontFor(text), LineColor = colour, LineWidth = width };

    private void Draw(SKCanvas canvas)
    {
        // Without a font configuration the first font on the PC would be taken, whatever it looks like.
        Fonts.Default = SansFonts.Intersect(SKFontManager.Default.FontFamilies).FirstOrDefault(Fonts.Default);
        using var frame = Frame();
        Render(frame, canvas, new PixelRect(new PixelSize(_width, _height)));
        var area = frame.LastRender.DataRect.Expand(new PixelPadding(PanelMargin));
        var (left, top) = ((int)area.Left, (int)area.Top);
        var size = new PixelSize((int)area.Width / _columns, (int)area.Height / _rows);
        foreach (var (index, traces) in _panels.Index())
        {
            using var plot = _panel.Draw(traces.Select((trace, i) => (trace, IsCrowded ? Palette.GetColor(i) : Ink)));
            if (_panels.Length > 1)
            {
                SetTitle(plot, traces[0].Label);
                plot.Axes.Title.Label.FontSize = SmallTextSize;
            }

            var corner = new Pixel(left + (index % _columns * size.Width), top + (index / _columns * size.Height));
            plot.FigureBackground.Color = Colors.Transparent;
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            Render(plot, canvas, new PixelRect(corner, size));
        }
    }

    /// <summary>A plot with nothing in it, around the panels.</summary>
    private Plot Frame()
    {
        var frame = new Plot();
        SetTitle(frame, _title);
        frame.XLabel(_panel.TimeLabel);
        frame.YLabel("CO2 (ppm)");
        frame.HideGrid();
        foreach (var axis in frame.Axes.GetAxes())
        {
            axis.TickGenerator = new ScottPlot.TickGenerators.EmptyTickGenerator();
            axis.FrameLineStyle.Width = 0;
        }

        frame.Legend.ManualItems.AddRange(Legend());
        frame.Legend.Orientation = Orientation.Horizontal;
        frame.Legend.OutlineWidth = 0;
        frame.Legend.FontSize = SmallTextSize;
        frame.Legend.ShadowColor = Colors.Transparent;
        frame.ShowLegend(Edge.Bottom);
        return frame;
    }

    private List<LegendItem> Legend()
    {
        List<LegendItem> items =
        [
            .. _panel.Bands.Select(band => new LegendItem
            {
                LabelText = $"{band.Name}, {(band.FromPpm > 0 ? $"from {band.FromPpm}" : $"below {band.ToPpm}")} ppm",
                FillColor = Color.FromHex("#" + band.Colour).WithAlpha(Panel.BandAlpha),
            }),
        ];
        if (_traces.AreDaily)
        {
            items.Add(new LegendItem { LabelText = "daily range", FillColor = Ink.WithAlpha(Panel.RangeAlpha) });
            items.Add(Line(_panel.MeanDays == 1 ? "daily mean" : "weekly mean", Ink));
        }

        if (IsCrowded)
        {
            items.AddRange(_traces.All.Select((trace, i) => Line(trace.Label, Palette.GetColor(i))));
        }

        var used = _traces.All.SelectMany(trace => trace.Marks).Select(mark => mark.Mark);
        items.AddRange(Mark.All.Intersect(used).Select(mark => new LegendItem
        {
            LabelText = mark.Name,
            MarkerStyle = new MarkerStyle(mark.Shape, Panel.MarkSize, Color.FromHex(mark.Colour))
            {
                LineWidth = Panel.LineWidth,
            },
        }));
        if (_traces.MostErrorSeconds > 0)
        {
            string text = $"time estimated, to within {TimeText.Duration(_traces.MostErrorSeconds)}";
            items.Add(Line(text, Panel.EstimateColour, Panel.EstimateWidth));
        }

        return items;
    }
}
