"""What the commands that read points share."""

from argparse import Namespace

from exacthull._files.request import Request


def request_of(arguments: Namespace) -> Request:
    """The reading options."""
    return Request(
        columns=arguments.columns,
        group=getattr(arguments, "group", None),
        where=tuple(arguments.where),
        exact=arguments.exact,
        skip_invalid=arguments.skip_invalid,
        encoding=arguments.encoding,
        delimiter=arguments.delimiter,
        decimal=arguments.decimal,
        header=arguments.header,
        quotes=not arguments.no_quotes,
        layer=arguments.layer,
    )
