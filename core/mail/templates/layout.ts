import { DARK, S } from './style.ts';

export const LAYOUT = {
  'layout.html': `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<meta name="color-scheme" content="light dark"><title>{{ subject }}</title><style>${DARK}</style></head>
<body ${S.page}>
{% if preview %}<div style="display:none">{{ preview }}</div>{% endif %}
<div ${S.card}>
{% if templateProblem %}<p ${S.notice}>{{ templateProblem }}</p>{% endif %}
{% block header %}{% endblock %}
{% block content %}{% endblock %}
</div>
<p ${S.footer}>{% block footer %}Sent by <a href="{{ triplineUrl }}/" ${S.soft}>Tripline</a> to {{ recipient }}.
{% if links.unsubscribe %}<a href="{{ links.unsubscribe }}" ${S.soft}>Unsubscribe</a>{% endif %}{% endblock %}</p>
</body></html>`,

  'layout.text': `{% if templateProblem %}{{ templateProblem }}

{% endif %}{% block header %}{% endblock %}{% block content %}{% endblock %}

{% block footer %}--
Sent by Tripline to {{ recipient }}.
{% if links.unsubscribe %}Unsubscribe: {{ links.unsubscribe }}{% endif %}{% endblock %}`,
};
