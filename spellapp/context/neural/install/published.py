"""The models that spellapp has been measured with, each pinned to the files of one revision."""

from typing import NamedTuple

from spellapp.context.neural.store import COMPLETION, PROOFREADER, Origin

CONFIG, SAFETENSORS, SHARD_INDEX = "config.json", "model.safetensors", "model.safetensors.index.json"
_GPT2_TOKENIZER = "8414cab924d8b9b33013f0d221c5862f365ee9be39c5c2bfae8a5a9e970478a6"


class Published(NamedTuple):
    name: str
    revision: str
    licence: str
    megabytes: int
    sha256: dict[str, str]  # by file
    likes_start_token: bool  # as a lead-in, more than the end of a sentence

    @property
    def names(self) -> tuple[str, str]:
        """The hub also knows it by its name without the owner."""
        return self.name, self.name.split("/")[1]

    @property
    def origin(self) -> Origin:
        return Origin(self.name, on_the_hub(self.revision), self.licence)


def on_the_hub(revision: str) -> str:
    return f"the Hugging Face hub, revision {revision[:7]}"


GPT2 = Published(
    "openai-community/gpt2",
    "607a30d783dfa663caf39e06633721c8d4cfcd7e",
    "MIT",
    549,
    {
        CONFIG: "0daed7749b4f02b8f76240d5444551d7b08712dab4d0adb8239c56ba823bb7b4",
        "tokenizer.json": _GPT2_TOKENIZER,
        SAFETENSORS: "248dfc3911869ec493c76e65bf2fcf7f615828b0254c12b473182f0f81d3a707",
    },
    likes_start_token=True,
)
DISTILGPT2 = Published(
    "distilbert/distilgpt2",
    "2290a62682d06624634c1f46a6ad5be0f47f38aa",
    "Apache-2.0",
    354,
    {
        CONFIG: "4ec5947c1d59fee6212cdf3b0ec1a53eac02092554c5ff0a733488cbd2c64f3a",
        "tokenizer.json": _GPT2_TOKENIZER,
        SAFETENSORS: "e1ff18884359fe8beb795a5f414feb85a6ce3d929ad019c0d958c039d2b94a1b",
    },
    likes_start_token=False,
)
ROBERTA = Published(
    "FacebookAI/roberta-base",
    "e2da8e2f811d1448a5b465c236feacd80ffbac7b",
    "MIT",
    500,
    {
        CONFIG: "ef0185e2aae6e06c5f105a285006952c340e20c7dbf43c86ec82601b13fc45e9",
        "tokenizer.json": "847bbeab6174d66a88898f729d52fa8d355fafe1bea101cf960dd404581df70e",
        SAFETENSORS: "5bde1d28afb363d0103324efeb5afc8b2b397fe5e04beabb9b1ef355255ade81",
    },
    likes_start_token=True,
)
PUBLISHED = GPT2, DISTILGPT2, ROBERTA
DEFAULTS = {PROOFREADER: ROBERTA, COMPLETION: GPT2}


def published_as(name: str) -> Published | None:
    return next((model for model in PUBLISHED if name.lower() in map(str.lower, model.names)), None)
