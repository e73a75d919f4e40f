"""Pages as a SCORM 1.2 package, which a course site such as Moodle takes as one activity."""

import io
import zipfile
from collections.abc import Mapping
from hashlib import sha256
from xml.sax.saxutils import escape, quoteattr

from ...drawing.text import printable

#: The schema allows a title no more characters.
_LONGEST_TITLE = 200


def _manifest(title: str, pages: Mapping[str, bytes]) -> str:
    digest = sha256(b"".join(pages.values())).hexdigest()[:16]
    title = escape(printable(title)[:_LONGEST_TITLE])
    files = "\n".join(f"      <file href={quoteattr(name)}/>" for name in pages)
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="helly-explorer-{digest}" version="1"
    xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
    xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="organization">
    <organization identifier="organization">
      <title>{title}</title>
      <item identifier="item" identifierref="pages" isvisible="true">
        <title>{title}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="pages" type="webcontent" adlcp:scormtype="sco" href={quoteattr(next(iter(pages)))}>
{files}
    </resource>
  </resources>
</manifest>
"""


def package(title: str, pages: Mapping[str, bytes]) -> bytes:
    """The zip, which opens on the first page. The same pages give the same bytes."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, data in {"imsmanifest.xml": _manifest(title, pages).encode(), **pages}.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o100644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return file.getvalue()
