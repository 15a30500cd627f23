"""Leave out the dependencies that have no wheel for musl, as on Alpine. No marker tells musl from glibc."""

from hatchling.metadata.plugin.interface import MetadataHookInterface
from packaging.tags import platform_tags


class Dependencies(MetadataHookInterface):
    def update(self, metadata: dict) -> None:
        is_musl = any(tag.startswith("musllinux") for tag in platform_tags())
        metadata["dependencies"] = self.config["dependencies"] + (
            [] if is_musl else self.config["not-on-musl"]
        )
