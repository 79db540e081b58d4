using Co2Node.Senseair.Text;

namespace Co2Node.Settings;

/// <summary>One of a few words.</summary>
internal sealed class ChoiceKey : Key
{
    private readonly Names _choices;

    public ChoiceKey(string name, Names choices)
        : base(name)
    {
        _choices = choices;
    }

    protected override string Allowed => "one of " + _choices.Listed();

    protected override bool TryParse(string text, out int number) => _choices.TryFind(text, out number);

    protected override string Format(int number) => _choices.NameOf(number);
}
