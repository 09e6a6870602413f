SwaggerUIBundle({
  dom_id: "#reference",
  url: new URL("q/openapi.json", document.baseURI).href,
  docExpansion: "none",
  defaultModelsExpandDepth: 0,
  filter: true,
  // Otherwise it asks another host to check the document.
  validatorUrl: null,
});
