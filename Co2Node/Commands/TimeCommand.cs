using Co2Node.Hardware;
using Co2Node.Node;

namespace Co2Node.Commands;

/// <summary><c>time</c>: shows the clock, or sets it first.</summary>
internal sealed class TimeCommand
{
    public const string BadTime = "write a time in UTC, such as " + IsoTime.Example;

    private readonly IBoardClock _clock;
    private readonly Recorder _recorder;
    private readonly IReply _reply;

    public TimeCommand(IBoardClock clock, Recorder recorder, IReply reply)
    {
        _clock = clock;
        _recorder = recorder;
        _reply = reply;
    }

    public int Run(string? text = null)
    {
        if (text != null)
        {
            if (!IsoTime.TryParse(text, out long seconds) || seconds < Timeline.FirstDateSeconds)
            {
                return _reply.EndRefused(BadTime);
            }

            _clock.RtcMs = seconds * 1000;
            _recorder.FollowClock(wasSet: true);
        }

        long nowSeconds = _clock.RtcMs / 1000;
        _reply.Word("time", nowSeconds >= Timeline.FirstDateSeconds ? IsoTime.Format(nowSeconds) : "not set");
        return ExitCode.Done;
    }
}
